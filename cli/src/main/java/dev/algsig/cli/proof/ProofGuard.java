package dev.algsig.cli.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.ingest.InputReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a misplaced argument from publishing a secret key, or from destroying a key or an input. */
final class ProofGuard {
    private static final String SECRET = "ALGSIGSK";
    private static final String PUBLIC = "ALGSIGPK";
    private static final int MAGIC_BYTES = 8;

    private ProofGuard() {}

    static InputReader input(InputReader reader) {
        return reader.refusing(
                SECRET, "it is a secret key, which is never read as patterns or text; name another file");
    }

    static void checkOutput(Path file, Path... inputs) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(file, input)) {
                throw new FileSystemException(file.toString(), null, "it is an input too; name another file to write");
            }
        }
        try (InputStream start = Files.newInputStream(file)) {
            String magic = new String(start.readNBytes(MAGIC_BYTES), ISO_8859_1);
            if (magic.equals(SECRET) || magic.equals(PUBLIC)) {
                throw new FileSystemException(
                        file.toString(),
                        null,
                        "it is a key, and a key is never overwritten; name another file to write");
            }
        }
    }
}
