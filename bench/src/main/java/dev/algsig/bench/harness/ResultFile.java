package dev.algsig.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The results of each target's latest run. */
public record ResultFile(Path path) {
    /** Returns all the results, which are none if there is no file. */
    public List<Result> read() throws IOException {
        List<Result> results = new ArrayList<>();
        for (String line : Files.exists(path) ? Files.readAllLines(path) : List.<String>of()) {
            try {
                results.add(Result.parse(line));
            } catch (IllegalArgumentException e) {
                throw new IOException(path + ", line " + (results.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        return results;
    }

    /** Replaces all the results of one target, and keeps those of the others. */
    public void replace(String id, List<Result> latest) throws IOException {
        Stream<Result> others = read().stream().filter(result -> !result.id().equals(id));
        Path next = path.resolveSibling(path.getFileName() + ".next");
        Files.write(
                next, Stream.concat(others, latest.stream()).map(Result::line).toList());
        Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
    }
}
