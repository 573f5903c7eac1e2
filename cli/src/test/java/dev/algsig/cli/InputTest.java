package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Checks that a file reads the same when it is searched, piped in a byte at a time, and stored. */
abstract class InputTest extends CommandTest {
    static byte[] hex(String bytes) {
        return HexFormat.ofDelimiter(" ").parseHex(bytes);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static String[] with(List<String> options, String... arguments) {
        return Stream.concat(Stream.of(arguments), options.stream()).toArray(String[]::new);
    }

    static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int wanted) {
                return super.read(target, offset, Math.min(1, wanted));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    /** Asserts the matches, each as {@code id:start..end}, and an empty stderr. */
    void assertMatches(String expected, String pattern, byte[] content, String... options) throws IOException {
        write("in", content);
        String store = Files.createTempDirectory(folder, "store").toString();
        output(with(List.of(options), "add", store, "~/in"));
        for (Result result : List.of(
                run(with(List.of(options), "search", "--json", pattern, "~/in")),
                run(trickle(content), false, with(List.of(options), "search", "--json", pattern)),
                run("search", "--json", pattern, store))) {
            String found = result.out()
                    .replaceAll("\\{\"id\":(\\d+),.*,\"start\":(\\d+),\"end\":(\\d+),.*\n", "$1:$2..$3 ")
                    .strip();
            assertEquals(
                    new Result(expected.isEmpty() ? 1 : 0, expected, ""),
                    new Result(result.status(), found, result.err()));
        }
    }

    void assertMatches(String expected, String pattern, String content, String... options) throws IOException {
        assertMatches(expected, pattern, content.getBytes(UTF_8), options);
    }

    /** Asserts that a search fails, and that {@code add} commits nothing to a new store or an old one. */
    void assertMalformed(String cause, String name, byte[] content, String... options) throws IOException {
        write(name, content);
        if (Files.notExists(folder.resolve("old"))) {
            output("add", "~/old", "-");
        }
        assertError("~/" + name + cause, with(List.of(options), "search", "x", "~/" + name));
        assertError("~/" + name + cause, with(List.of(options), "add", "~/new", "~/" + name));
        assertError("~/" + name + cause, with(List.of(options), "add", "~/old", "~/" + name));
    }

    void assertMalformed(String cause, String name, String content, String... options) throws IOException {
        assertMalformed(cause, name, content.getBytes(UTF_8), options);
    }

    /** Asserts success and one warning, from {@code search} and from {@code add}. */
    void assertWarns(String warning, String pattern, String file, String... options) throws IOException {
        String store = Files.createTempDirectory(folder, "store").toString();
        for (Result result : List.of(
                run(with(List.of(options), "search", pattern, file)),
                run(with(List.of(options), "add", store, file)))) {
            assertEquals(0, result.status(), result.toString());
            assertTrue(result.err().startsWith("algsig: warning: " + file + warning), result.err());
            assertEquals(1, result.err().lines().count(), result.err());
        }
    }

    /** Asserts that a match of {@code hit} is printed from this much input, before any more is asked for. */
    void assertPrintsAtOnce(byte[] arrived, String... options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> printedBeforeWaiting = new ArrayList<>();
        InputStream pipe = new ByteArrayInputStream(arrived) {
            @Override
            public synchronized int read(byte[] target, int offset, int wanted) {
                if (available() == 0) {
                    printedBeforeWaiting.add(out.toString(UTF_8));
                }
                return super.read(target, offset, wanted);
            }
        };
        Main.run(
                new Console(pipe, new Output(out, false), new PrintStream(OutputStream.nullOutputStream())),
                with(List.of(options), "search", "hit"));
        assertTrue(printedBeforeWaiting.getFirst().contains("hit"), printedBeforeWaiting.toString());
    }
}
