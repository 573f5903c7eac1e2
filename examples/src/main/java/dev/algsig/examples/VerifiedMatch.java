package dev.algsig.examples;

import dev.algsig.proofs.PatternCount;
import dev.algsig.proofs.ProofRejectedException;
import dev.algsig.proofs.PublicKey;
import dev.algsig.proofs.SecretKey;
import dev.algsig.proofs.SignedDictionary;
import dev.algsig.proofs.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Plays the three parties of a verified match. Its argument names a new file for the dictionary. */
public final class VerifiedMatch {
    private static final String LABEL = "blocklist v7";

    private VerifiedMatch() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        String mail = "Claim your prize at evil.example, and a second prize tomorrow";

        // The owner signs the list, and publishes the public key.
        SecretKey key = SecretKey.generate();
        SignedDictionary.builder(key, LABEL)
                .pattern("evil.example")
                .pattern("prize")
                .pattern("wire transfer")
                .write(file);
        byte[] published = key.publicKey().toBytes();

        // The server has only the file. Its second answer is a lie: the result for a harmless text.
        List<byte[]> answers;
        try (SignedDictionary dictionary = SignedDictionary.open(file)) {
            answers = List.of(dictionary.prove(mail), dictionary.prove("See you at lunch"));
        }

        // The client has only the public key, the label and its own text.
        Verifier verifier = Verifier.of(PublicKey.fromBytes(published), LABEL);
        for (byte[] proof : answers) {
            try {
                for (PatternCount found : verifier.verify(mail, proof)) {
                    System.out.println(found.text() + ": " + found.count());
                }
            } catch (ProofRejectedException rejection) {
                System.out.println("rejected: " + rejection.getMessage());
            }
        }
    }
}
