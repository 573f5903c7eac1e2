package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this process, on files in a temporary folder. In arguments and output, {@code ~} is that folder. */
abstract class CommandTest {
    record Result(int status, String out, String err) {}

    @TempDir
    Path folder;

    Result run(InputStream stdin, boolean terminal, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Console(stdin, new Output(out, terminal), new PrintStream(err, true, UTF_8)),
                Stream.of(arguments)
                        .map(argument -> argument.replaceFirst("^~", folder.toString()))
                        .toArray(String[]::new));
        return new Result(
                status,
                out.toString(UTF_8).replace(folder.toString(), "~"),
                err.toString(UTF_8).replace(folder.toString(), "~"));
    }

    Result run(String... arguments) {
        return run(InputStream.nullInputStream(), false, arguments);
    }

    /** Asserts success and an empty stderr, and returns stdout. */
    String output(String... arguments) {
        Result result = run(arguments);
        assertEquals("", result.err());
        assertEquals(0, result.status());
        return result.out();
    }

    /** Asserts exit status 2, one line that names the cause, and that no file has changed. */
    void assertError(String cause, String... arguments) throws IOException {
        Map<Path, String> before = files();
        Result result = run(arguments);
        assertEquals(2, result.status(), result.toString());
        assertTrue(result.err().startsWith("algsig: ") && result.err().contains(cause), result.err());
        assertEquals(1, result.err().lines().count(), result.err());
        assertEquals(before, files());
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                files.put(path, Files.isRegularFile(path) ? Files.readString(path, ISO_8859_1) : "");
            }
        }
        return files;
    }

    Path write(String name, String text) throws IOException {
        return write(name, text.getBytes(UTF_8));
    }

    Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    /** Asserts the output of a search, on a file and on a store made from it. */
    void assertFinds(String expected, String file, String... search) throws IOException {
        String store = Files.createTempDirectory(folder, "store").toString();
        output("add", store, file);
        for (String target : List.of(file, store)) {
            Result result = run(Stream.of(List.of("search"), List.of(search), List.of(target))
                    .flatMap(List::stream)
                    .toArray(String[]::new));
            assertEquals(
                    new Result(expected.isEmpty() || expected.equals("0\n") ? 1 : 0, expected, ""), result, target);
        }
    }
}
