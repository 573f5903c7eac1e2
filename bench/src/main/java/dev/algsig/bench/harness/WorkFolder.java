package dev.algsig.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The folder for files that last for one run. */
public final class WorkFolder {
    private WorkFolder() {}

    public static Path path() throws IOException {
        return Files.createDirectories(Session.HOME.resolve("work"));
    }

    static void clear() throws IOException {
        delete(path());
    }

    /** Deletes a folder with all that it holds. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
