package consumer;

import dev.algsig.proofs.PatternCount;
import dev.algsig.proofs.ProofRejectedException;
import dev.algsig.proofs.SecretKey;
import dev.algsig.proofs.SignedDictionary;
import dev.algsig.proofs.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Signs a list, proves a text's matches, and prints what the proof shows. */
public final class Main {
    public static void main(String[] arguments) throws IOException, ProofRejectedException {
        Path file = Files.createTempDirectory(Path.of("."), "proof").resolve("dictionary");
        String text = "a prize, and another prize";
        SecretKey key = SecretKey.generate();
        SignedDictionary.builder(key, "list").pattern("prize").pattern("absent").write(file);
        try (SignedDictionary dictionary = SignedDictionary.open(file)) {
            for (PatternCount found : Verifier.of(key.publicKey(), "list").verify(text, dictionary.prove(text))) {
                System.out.println(found.text() + ": " + found.count());
            }
        }
    }
}
