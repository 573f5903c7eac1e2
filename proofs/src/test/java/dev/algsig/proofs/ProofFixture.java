package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** An owner with a key of few powers, so that small results need several trees. */
abstract class ProofFixture {
    static final String LABEL = "test v1";
    static final SecretKey KEY = SecretKey.generate(8, Execution.defaults());
    static final Verifier VERIFIER = Verifier.of(KEY.publicKey(), LABEL);
    static final List<String> PAPER = List.of("adv", "d", "re", "read", "rec");

    @TempDir
    Path folder;

    static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    static List<byte[]> utf8(List<String> texts) {
        return texts.stream().map(ProofFixture::utf8).toList();
    }

    Path sign(SecretKey key, String label, Alphabet alphabet, List<byte[]> patterns) throws IOException {
        Path file = Files.createTempFile(folder, "", ".dictionary");
        try (OutputStream output = Files.newOutputStream(file)) {
            SignedDictionary.Builder builder =
                    SignedDictionary.builder(key, label).alphabet(alphabet);
            patterns.forEach(builder::pattern);
            builder.write(output);
        }
        return file;
    }

    Path sign(Alphabet alphabet, List<String> patterns) throws IOException {
        return sign(KEY, LABEL, alphabet, utf8(patterns));
    }

    static byte[] prove(Path dictionary, byte[] text) throws IOException {
        try (SignedDictionary opened = SignedDictionary.open(dictionary)) {
            return opened.prove(text);
        }
    }

    static void assertRejected(String reason, byte[] text, byte[] proof) {
        String message = assertThrows(ProofRejectedException.class, () -> VERIFIER.verify(text, proof))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
