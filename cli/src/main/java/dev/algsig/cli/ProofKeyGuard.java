package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.cli.input.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a misplaced argument from publishing a secret key or destroying either key. It knows them by their magic. */
final class ProofKeyGuard {
    private static final String SECRET = "ALGSIGSK";
    private static final String PUBLIC = "ALGSIGPK";
    private static final int MAGIC_BYTES = 8;

    private ProofKeyGuard() {}

    /** Looks at a regular file before anything decodes it, or warns of its bytes. */
    static void checkInput(InputFile file) throws IOException {
        if (file.size() > 0) {
            try (InputStream input = file.open()) {
                checkInput(file, input.readNBytes(MAGIC_BYTES));
            }
        }
    }

    /** Takes the bytes that were read first, since a pipe cannot be read twice. */
    static void checkInput(InputFile file, byte[] start) throws IOException {
        if (magic(start).equals(SECRET)) {
            throw new FileSystemException(
                    file.name(),
                    null,
                    "it is a secret key, which is never read as patterns or text; name another file");
        }
    }

    static void checkOutput(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream input = Files.newInputStream(file)) {
            String magic = magic(input.readNBytes(MAGIC_BYTES));
            if (magic.equals(SECRET) || magic.equals(PUBLIC)) {
                throw new FileSystemException(
                        file.toString(),
                        null,
                        "it is a key, and a key is never overwritten; name another file to write");
            }
        }
    }

    private static String magic(byte[] start) {
        return new String(start, 0, Math.min(start.length, MAGIC_BYTES), ISO_8859_1);
    }
}
