package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The options that GNU grep has too, against that program. */
class GrepTest extends CommandTest {
    private static final List<String> WORDS =
            List.of("a", "aa", "aaa", "ab", "abc", "Abc", "café", "x-1", "disk", "full");
    private static final List<String> OPTIONS = List.of(
            "-x",
            "-o",
            "-l",
            "-L",
            "-q",
            "-A1",
            "-A0",
            "-B2",
            "-C1",
            "-C3",
            "-B4000",
            "--color=always",
            "--color=never",
            "--color",
            "-h",
            "-H",
            "-ra",
            "-F",
            "-i",
            "-v",
            "-w");

    private Result grep(List<String> arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("grep", "-Hn"));
        arguments.forEach(argument -> command.add(argument.replaceFirst("^~", folder.toString())));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().removeIf(name -> name.startsWith("GREP_"));
        builder.environment().put("LC_ALL", "C.UTF-8");
        Process grep = builder.start();
        String out = new String(grep.getInputStream().readAllBytes(), UTF_8);
        return new Result(grep.waitFor(), out.replace(folder.toString(), "~"), "");
    }

    private void assertAsGrep(List<String> options, List<String> files, String... stores) throws Exception {
        Result expected = grep(Stream.concat(options.stream(), files.stream()).toList());
        for (List<String> targets :
                Stream.concat(Stream.of(files), Stream.of(stores).map(List::of)).toList()) {
            Result result = run(Stream.of(List.of("search", "-n"), options, targets)
                    .flatMap(List::stream)
                    .toArray(String[]::new));
            assertEquals(expected, new Result(result.status(), result.out(), ""), options + " " + targets);
        }
    }

    private static String lines(SplittableRandom random, int count, String filler) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < count; line++) {
            boolean isFiller = !filler.isEmpty() && random.nextInt(900) > 0;
            text.append(isFiller ? filler : "");
            for (int words = isFiller ? 0 : random.nextInt(4); words > 0; words--) {
                text.append(WORDS.get(random.nextInt(WORDS.size()))).append(words > 1 ? " " : "");
            }
            text.append('\n');
        }
        return text.toString();
    }

    @Test
    void printsAndExitsAsGnuGrepDoes() throws Exception {
        assumeTrue(grep(List.of("--version")).out().startsWith("grep (GNU grep) 3."));
        SplittableRandom random = new SplittableRandom(1);
        write("a", lines(random, 30, ""));
        write("b:2", lines(random, 3, "") + "no line end");
        write("c", lines(random, 3000, "the rest of the text runs over some more blocks".repeat(2)));
        write("d", "nothing\n");
        write("empty", "");
        List<String> files = List.of("~/a", "~/b:2", "~/c", "~/d");
        output("add", "~/cas", "~/a", "~/b:2", "~/c", "~/d");
        output("add", "--layout", "packed", "~/packed", "~/a", "~/b:2", "~/c", "~/d");
        for (int round = 0; round < 150; round++) {
            List<String> options = new ArrayList<>();
            random.ints(1 + random.nextInt(3), 0, OPTIONS.size()).forEach(i -> options.add(OPTIONS.get(i)));
            // Under -v, grep shows the matches in lines of context.
            if (options.contains("-v") && (options.contains("-o") || options.contains("--color=always"))) {
                options.removeIf(option -> option.matches("-[ABC].*"));
            }
            // Not every locale can pass another character as an argument.
            random.ints(1 + random.nextInt(2), 0, WORDS.size())
                    .forEach(i -> options.add("-e" + WORDS.get(i).replace("é", "")));
            assertAsGrep(options, files, round % 2 == 0 ? "~/cas" : "~/packed");
        }
        for (String options : List.of(
                "-m2 -A3 a",
                "-m1 -C2 disk",
                "-Eo a+b?",
                "-Ex a+",
                "-lm1 a",
                "-L absent",
                "-q absent",
                "--color=always -C1 -E b.")) {
            assertAsGrep(List.of(options.split(" ")), options.startsWith("-m") ? List.of("~/a") : files);
        }
        assertAsGrep(List.of("-L", "disk"), List.of("~/empty", "~/a", "~/d"));
        assertAsGrep(List.of("-q", "disk"), List.of("~/missing", "~/a"));
        assertAsGrep(List.of("-l", "disk"), List.of("~/missing", "~/a"));
        assertAsGrep(List.of("-C9", "disk"), List.of("~/a", "~/a"));
    }

    @Test
    void listsTheFilesOfSequences() throws IOException {
        write("in/a.fa", ">chr:1\nGATTACA\n>two\nGATTACA\n");
        write("in/b.fa", ">chr:1\nCCCC\n");
        assertFinds("~/in/a.fa\n", "~/in", "-l", "TTA");
        assertFinds("~/in/b.fa\n", "~/in", "-L", "TTA");
        Result context = run("search", "-C1", "TTA", "~/in");
        assertEquals("chr:1\t2\t5\tTTA\t0\t+\ntwo\t2\t5\tTTA\t0\t+\n", context.out());
        assertTrue(context.err().contains("sequences have no lines of context"), context.err());
    }

    @Test
    void theLimitCountsOverStoresAndFiles() throws IOException {
        write("a", "hit\n1\n2\n3\nhit\n4\n5\n6\nhit\n");
        output("add", "~/s", "~/a");
        assertEquals(
                "hit\n1\n--\nhit\n4\n--\nhit\n--\nhit\n1\n", output("search", "-h", "-m4", "-A1", "hit", "~/s", "~/a"));
        assertEquals("hit\n1\n", output("search", "-h", "-m1", "-A1", "hit", "~/a", "~/s"));
    }

    @Test
    @Timeout(60)
    void contextFromAPipeComesAsItArrives() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PipedOutputStream feed = new PipedOutputStream();
        InputStream pipe = new PipedInputStream(feed);
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                () -> Main.run(new Console(pipe, new Output(out, false), System.err), "search", "-hC1", "hit"),
                work -> Thread.ofPlatform().start(work));
        try (feed) {
            for (String line : List.of("before\n", "a hit\n", "after\n")) {
                feed.write(line.getBytes(UTF_8));
                feed.flush();
                while (!line.startsWith("before") && !out.toString(UTF_8).endsWith(line)) {
                    Thread.sleep(1);
                }
            }
        }
        assertEquals(0, status.get());
        assertEquals("before\na hit\nafter\n", out.toString(UTF_8));
    }

    @Test
    void recursionWithoutATargetSearchesTheCurrentFolder() {
        assertEquals(
                "./pom.xml\n",
                output("search", "-rl", "--include=pom.xml", "--exclude-dir=*", "<artifactId>algsig-cli"));
    }

    @Test
    void contradictionsAreRefused() throws IOException {
        assertError("-E and -F", "search", "-EF", "a");
        assertError("at least 0", "search", "-A", "-1", "a");
        assertError("--json", "search", "-o", "--json", "a");
        assertError("sometimes", "search", "--color=sometimes", "a");
    }
}
