package dev.algsig.cli.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file or standard input, under the name that messages and records give it. */
public final class InputFile {
    private interface Opener {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Opener opener;

    private InputFile(String name, Opener opener) {
        this.name = name;
        this.opener = opener;
    }

    /** Returns the file of an argument, where {@code -} is standard input. */
    public static InputFile named(String argument, InputStream stdin) {
        return argument.equals("-") ? new InputFile("(standard input)", () -> stdin) : of(argument, Path.of(argument));
    }

    static InputFile of(String name, Path path) {
        return new InputFile(name, () -> {
            if (Files.isDirectory(path)) {
                throw new FileSystemException(name, null, "it is a folder, not a file");
            }
            // Only this stream can tell how much a pipe holds.
            return Files.exists(path) && !Files.isRegularFile(path)
                    ? new FileInputStream(path.toFile())
                    : Files.newInputStream(path);
        });
    }

    public String name() {
        return name;
    }

    public InputStream open() throws IOException {
        return opener.open();
    }
}
