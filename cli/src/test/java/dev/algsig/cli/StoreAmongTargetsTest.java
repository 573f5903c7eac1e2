package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stores and files as one search: context by file and line, one limit and order, and nothing ignored in silence. */
class StoreAmongTargetsTest extends CommandTest {
    private void append(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text, StandardOpenOption.APPEND);
    }

    @Test
    void contextIsWholeWhereFilesHaveGrownInTurns() throws IOException {
        write("d/a.log", "ERROR boom\none\n");
        write("d/b.log", "other\n");
        output("add", "--update", "~/s", "~/d");
        append("d/a.log", "two\nthree\n");
        append("d/b.log", "more\n");
        output("add", "--update", "~/s", "~/d");
        assertEquals("ERROR boom\none\ntwo\nthree\n", output("search", "-h", "-A3", "ERROR", "~/s"));
        for (String pattern : List.of("ERROR", "three", "more")) {
            assertEquals(output("search", "-C3", pattern, "~/d"), output("search", "-C3", pattern, "~/s"));
        }
    }

    @Test
    void contextOutlastsTheLimitUnderAGlob() throws IOException {
        write("d/a", "hit 1\nplain\nhit 2\nplain\n");
        write("d/b", "x");
        assertFinds(
                "~/d/a:1:hit 1\n~/d/a-2-plain\n~/d/a-3-hit 2\n~/d/a-4-plain\n",
                "~/d",
                "--include",
                "a",
                "-A3",
                "-m1",
                "hit");
    }

    @Test
    void newestFirstHasContext() throws IOException {
        write("a", "1\n2 hit\n3\n4\n5\n6\n7 hit\n8\n9\n");
        assertFinds("9\n8\n7 hit\n6\n--\n4\n3\n2 hit\n1\n", "~/a", "--newest", "-h", "-B1", "-A2", "hit");
        assertFinds("8\n7 hit\n6\n", "~/a", "--newest", "-h", "-C1", "-m1", "hit");
    }

    @Test
    void aStoreWithinATreeDoesNotPassForItsFiles() throws IOException {
        write("tree/a.c", "old text\n");
        output("add", "~/tree/.store", "~/tree/a.c");
        write("tree/a.c", "new text\n");
        Result tree = run("search", "text", "~/tree");
        assertEquals("~/tree/a.c:1:new text\n", tree.out());
        assertTrue(tree.err().contains("~/tree/.store: this store has its own copy"), tree.err());
        assertEquals("~/tree/a.c:1:old text\n", output("search", "text", "~/tree/.store"));

        output("add", "~/stores/one", "~/tree/a.c");
        Result stores = run("search", "text", "~/stores");
        assertEquals("~/tree/a.c:1:new text\n", stores.out());
        assertTrue(stores.err().contains("~/stores/one: this is a store"), stores.err());
    }

    @ParameterizedTest
    @CsvSource({
        "--field level, --field does not apply",
        "--format lines --encoding gbk, --format and --encoding do not apply",
        "--time auto, --time does not apply",
        "-c -A1, context has no effect with -c",
        "-l -o, -o has no effect with -l",
        "-l -c, -c has no effect with -l",
        "--json -n, -n has no effect with --json"
    })
    void anOptionThatCannotApplyGetsAWarning(String options, String warning) throws IOException {
        write("a.log", "level=error\n");
        output("add", "~/s", "~/a.log");
        Result result = run(("search " + options + " error ~/s").split(" ", -1));
        assertEquals(0, result.status());
        assertTrue(result.err().contains(warning), result.err());
    }

    @Test
    void aTimeoutEndsTheSearchWithAnError() throws IOException {
        write("a.log", "text\n");
        output("add", "~/s", "~/a.log");
        assertError("did not finish within its --timeout", "search", "--timeout", "0s", "text", "~/s", "~/a.log");
        assertError("--timeout takes a length of time", "search", "--timeout", "soon", "text", "~/s");
        assertEquals("2\n", output("search", "-c", "--timeout", "1.5h", "text", "~/s", "~/a.log"));
    }

    @Test
    void aLogsTemplatesShowInInfoPlansAndCounters() throws IOException {
        write(
                "a.log",
                IntStream.range(0, 5000)
                        .mapToObj(i -> "12:00:" + i / 100 + " request " + (7000 + i)
                                + (i % 10 == 0 ? " went wrong\n" : " ok\n"))
                        .collect(Collectors.joining()));
        output("add", "--layout", "packed", "~/s", "~/a.log");
        assertTrue(output("info", "~/s").contains("(100.0%) zstd=0 (0.0%)"));
        assertTrue(output("search", "--explain", "wrong", "~/s").contains("1 say yes, 1 no"));
        Result stats = run("search", "-c", "--stats", "wrong", "~/s");
        assertEquals("500\n", stats.out());
        assertTrue(stats.err().matches("(?s).* matches=500 .* blocks=0 without_text=5000\n"), stats.err());
        for (String expression :
                List.of("request 7.5\\d went", "^12:00:4\\d \\w+ 11\\d+0 ", "(?i)WENT|9 ok$", "\\d{5}")) {
            assertEquals(output("search", "-oE", expression, "~/a.log"), output("search", "-oE", expression, "~/s"));
            assertEquals(output("search", "-cvE", expression, "~/a.log"), output("search", "-cvE", expression, "~/s"));
        }
    }
}
