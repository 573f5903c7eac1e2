package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegexCommandTest extends CommandTest {
    @BeforeEach
    void writeLog() throws IOException {
        write("a", "took 15 ms\nTook 7 s, café\n\n>retry 3 of 5\n");
    }

    @Test
    void expressionsCombineWithTheOtherOptions() throws IOException {
        assertFinds("~/a:1:took 15 ms\n", "~/a", "-E", "took \\d+ m?s");
        assertFinds("2\n", "~/a", "-Eic", "took \\d+ m?s");
        assertFinds("~/a:4:>retry 3 of 5\n", "~/a", "-E", "--all", "-e", "^>", "-e", "[0-9]$");
        assertFinds("~/a:2:Took 7 s, café\n", "~/a", "-E", "--not", "ms$|of", "\\d");
        assertFinds("~/a:3:\n", "~/a", "-Ev", ".");
        assertFinds("3\t\\d\n1\t[a-z]s\n", "~/a", "-Ew", "--count-per-pattern", "-e", "\\d", "-e", "[a-z]s");
    }

    @Test
    void aFileOfExpressionsIsNeverTakenForFasta() throws IOException {
        write("p", ">re.ry\nACGT\n");
        assertFinds("1\n", "~/a", "-Ec", "-f", "~/p");
    }

    @Test
    void offsetsCountTheSymbolsOfTheTarget() throws IOException {
        String json = "{\"id\":1,\"name\":\"~/a:2\",\"start\":10,\"end\":%d,\"pattern\":\"caf.\"}\n";
        assertFinds(json.formatted(15), "~/a", "-E", "--json", "caf.");
        output("add", "--symbol-bits", "16", "~/wide", "~/a");
        assertEquals(json.formatted(14), output("search", "-E", "--json", "caf.", "~/wide"));
    }

    @Test
    void anEmptyMatchSelectsItsRecordAndIsNoOccurrence() throws IOException {
        assertFinds("~/a:3:\n", "~/a", "-E", "^$");
        assertEquals("0\n", output("search", "-E", "--count-matches", "^$", "~/a"));
    }

    @Test
    void explainShowsTheLiteralsOrTheScan() {
        output("add", "--layout", "packed", "~/s", "~/a");
        String plan = output("search", "--explain", "-E", "\\w+ of 5|took 15", "~/s");
        assertTrue(plan.contains("\" of 5\"") && plan.contains("\"took 15\""), plan);
        assertTrue(output("search", "--explain", "-E", "\\w+", "~/s").contains("scan"));
    }

    @Test
    void aBadExpressionIsOneLine() throws IOException {
        assertError("at index 8", "search", "-E", "took (\\d", "~/a");
        assertError("backreference", "search", "-E", "(o)\\1", "~/a");
        assertError("look", "search", "-E", "took(?= 15)", "~/a");
        assertError("regular expression", "search", "-E", "--both-strands", "ACGT", "~/a");
        assertError("regular expression", "search", "-E", "--edits", "1", "took", "~/a");
    }

    @Test
    void posixClassesAndTheDotMeanWhatTheyDoInGrep() throws IOException {
        write("b", "ABC\npe:r\nx\ry\nx\u0085y\nx\u2028y\n");
        assertFinds("~/b:1:ABC\n", "~/b", "-oE", "[[:upper:]]+");
        assertFinds("3\n", "~/b", "-Ec", "^x.y$");
        assertFinds("3\n", "~/b", "-Ecx", "x.*");
        assertFinds("2\n", "~/b", "-Ec", "--not", "x.y", ".");
        assertError("'a.(' has an error at index 3", "search", "-E", "a.(", "~/b");
    }

    @Test
    void aPatternThatMeansSomethingElseKeepsItsMeaningWithAWarning() throws IOException {
        write("b", "<took>\ncafés\n");
        write("s.fa", ">s\nTTACGTACGTTT\n");
        assertWarns("1\n", "write \\b", "-E", "\\<took\\>", "~/b");
        assertWarns("1\n", "write \\b", "-E", "--not", "\\<took", ".", "~/b");
        assertWarns("1\n", "(?U)", "-E", "\\bcafé\\b", "~/b");
        assertWarns("0\n", "count bytes", "--edits", "1", "cafès!", "~/b");
        assertWarns("1\n", "costs an error", "--mismatches", "1", "^ACGTACGT", "~/s.fa");
        assertWarns("1\n", "costs an error", "--edits", "1", "acgtacgt$", "~/s.fa");
        assertWarns("0\n", "give -E", "AC[GT]T{1,2}", "~/s.fa");
        assertWarns("0\n", "its own -e", "ACGT,TTAC", "~/s.fa");
        assertFinds("0\n", "~/s.fa", "-cF", "^ACGT");
        assertFinds("0\n", "~/b", "-c", "cat(");
        assertFinds("1\n", "~/a", "-cE", "(?U)\\bcafé\\b");
    }

    @Test
    void aLineEndHasAWarningOnlyWhereRecordsHoldNone() {
        output("add", "~/lines", "~/a");
        output("add", "--format", "files", "~/files", "~/a");
        assertWarns("0\n", "--format files", "-E", "ms\\nTook", "~/a");
        assertWarns("0\n", "--format files", "-E", "ms\\nTook", "~/lines");
        assertEquals("1\n", output("search", "-cE", "ms\\nTook", "~/files"));
        assertEquals("1\n", output("search", "-cE", "--format", "files", "ms\\nTook", "~/a"));
        assertEquals("1\n", output("search", "-cE", "took[^\\n]*ms", "~/a"));
    }

    private void assertWarns(String count, String advice, String... search) {
        Result result =
                run(Stream.concat(Stream.of("search", "-c"), Stream.of(search)).toArray(String[]::new));
        assertEquals(count, result.out());
        assertEquals(1, result.err().lines().count(), result.err());
        assertTrue(result.err().startsWith("algsig: warning: ") && result.err().contains(advice), result.err());
    }

    @Test
    void aFruitlessSearchOnATerminalHintsAtTheOption() {
        for (String pattern : List.of(
                "took.*ms",
                "^took",
                "ms$",
                "\\d ms",
                "ms|us",
                "[0-9] ms",
                "(?i)took",
                "[ab]+",
                "a|b",
                "a\\|b",
                "ms | us",
                "[Tt]ook",
                "o{2}",
                "[[:digit:]]",
                "\\<ms",
                "colou?r")) {
            assertTrue(hints(pattern), pattern);
            assertEquals(new Result(1, "", ""), run("search", pattern, "~/a"));
        }
        for (String pattern : List.of("absent", "a || b", "list[0]", "f(x)", "1.2.3", "$HOME")) {
            assertFalse(hints(pattern), pattern);
        }
        assertEquals(new Result(1, "", ""), run(InputStream.nullInputStream(), true, "search", "-E", "^x", "~/a"));
    }

    private boolean hints(String pattern) {
        return run(InputStream.nullInputStream(), true, "search", pattern, "~/a")
                .err()
                .contains("give -E");
    }
}
