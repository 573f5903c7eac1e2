package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldInputTest extends InputTest {
    private static final String[] NOTE = {"--format", "csv", "--field", "note"};
    private static final String[] M = {"--format", "jsonl", "--field", "m"};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,note\n1,%s\n",
                "id;note\r\n1;%s",
                "id\tnote\r1\t%s\r",
                "\uFEFF\"id\",\" NOTE \"\n\n  \n1,%s\n,\n",
                "Sales, 5\" disks\n\nid;note\n1;%s\n",
                "Note\n\nid,note\n1,%s\n",
                "sep=:\nid:note\n1:%s\n",
                "id, note\n1, %s\n",
                "\"the\nid\",note,\n1,%s,\n",
                "note\n%s\n",
                "#separator \\x09\n#path\tnote\n#fields\tid\tnote\tn\n#types\tcount\tstring\tcount\n1\t%s\t2\n#close\t2024\n",
                "#\tid\tnote\nk\t%s\n",
                "#fields\tid\tnote\n1\t%s\t\n",
                "#,note,n\n1,%s\n2,,3\n",
                "#\tid\tnote\n1\t2\t%s\n",
                "##about,\"note\n#note,id\n%s,1\n",
                "# has id, note, and more\nid,note\n1,%s\n",
                "# id, note\n\n1, %s\n"
            })
    void theShapeOfATableChangesNothing(String table) throws IOException {
        assertMatches("0:3..8", "b \"q\"", table.replace("%s", "\"a,\nb \"\"q\"\"\""), NOTE);
    }

    @Test
    void commentsAboveAHeaderMayBeMany() throws IOException {
        String comments = "##contig=<ID=1,length=2>\n".repeat(1500);
        assertMatches("0:0..3", "hit", comments + "#id\tnote\n1\thit\n", NOTE);
        assertMalformed(
                ":1501: there is no field 'note'; the fields are: #id, text",
                "a",
                comments + "#id\ttext\n1\tx\n",
                NOTE);
    }

    @Test
    void aHeaderWiderThanEveryRowGetsAWarning() throws IOException {
        write("a", "columns,id,note,n\n1,a,x\n2,b,x\n");
        assertWarns(":1: the header has more cells than any row", "x", "~/a", NOTE);
    }

    @Test
    void rowsAreNamedByLineOrByField() throws IOException {
        write("a.tsv", "title\n\nid\tnote\nk1\t\"a\nb\"\nk2\thit, hit\n\thit\n");
        assertEquals("~/a.tsv:6:hit, hit\n~/a.tsv:7:hit\n", output("search", "--field", "note", "hit", "~/a.tsv"));
        assertEquals(
                "k2:hit, hit\n~/a.tsv:7:hit\n",
                output("search", "--field", "note", "--name-field", "ID", "hit", "~/a.tsv"));
        write("a.jsonl", "{\"m\":\"hit\",\"id\":7}\n");
        assertEquals("7:hit\n", output("search", "--field", "m", "--name-field", "id", "hit", "~/a.jsonl"));
        assertEquals("1\n", output("search", "-c", "\"id\"", "~/a.jsonl"));
    }

    @Test
    void aMissingFieldListsThoseThereAre() throws IOException {
        assertMalformed(":2: there is no field 'note'; the fields are: id, text", "a", "title\nid;text\n1;x\n", NOTE);
        assertMalformed(":1: there is no field 'm'; the fields are: a, b", "a", "{\"a\":1}\n{\"b\":2}\n", M);
        assertMalformed(":1: 2 columns are named 'note'", "a", "note,note\n1,x\n", NOTE);
    }

    @Test
    void flawedRowsAreCountedInOneWarning() throws IOException {
        write("a", "id,note\n1,x\n2\n3\n");
        assertWarns(":3: 2 rows, from this one on, have no field 'note'", "x", "~/a", NOTE);
        write("a", "id,note\n1,x, and more\n");
        assertWarns(":2: 1 row has more fields than the header", "x", "~/a", NOTE);
        write("a", "id,text\n1,note\n2,x\n");
        assertWarns(":2: this row is taken for the header", "x", "~/a", NOTE);
        write("a", "{\"m\":\"x\"}\n\n{\"m\":null}\n{}\n7\n");
        assertWarns(":3: 3 rows, from this one on, have no field 'm'", "x", "~/a", M);
        assertWarns(": --field is not applied", "x", "~/a", "--field", "m");
    }

    @Test
    void aBrokenQuoteNamesItsLine() throws IOException {
        assertMalformed(":3: a quote is never closed", "a", "id,note\n1,x\n2,\"open\n3,x\n", NOTE);
        assertMalformed(":2: a quote is never closed", "a", "id,note\n1,\"", NOTE);
        assertMalformed(":2: text follows a closing quote", "a", "id,note\n1,\"a\" b\n", NOTE);
        assertMalformed(":4: text follows a closing quote", "a", "id,note\n1,\"x\n\"\n2,\"a\" b\n", NOTE);
        assertMatches(
                "0:0..5", "\"a\" b", "id\tnote\n1\t\"a\" b\n", "--format", "tsv", "--field", "note", "--no-quotes");
    }

    @Test
    void cellsKeepTheirBytesAndMayBeLong() throws IOException {
        String pastTheParsersDefaults = "a".repeat(21_000_000) + "x";
        write("long.csv", "note\n" + pastTheParsersDefaults);
        write("long.json", "{\"note\":\"" + pastTheParsersDefaults + "\"}");
        assertEquals("2\n", output("search", "-c", "--field", "note", "x", "~/long.csv", "~/long.json"));
        write("a", join("note\n".getBytes(UTF_8), hex("E9 78")));
        assertTrue(
                run(with(List.of(NOTE), "search", "--json", "x", "~/a")).out().contains("\"start\":1"));
    }

    @Test
    void jsonIsUnescaped() throws IOException {
        String row = "{\"m\":\"caf\\u00e9 \\\"x\\\"\"}";
        assertMatches("0:0..9", "café \"x\"", row, M);
        assertMatches("", "u00e9", row, M);
        assertMatches("0:0..1", "x", "{\"n\":NaN,\"m\":\"x\"}", M);
        assertMatches("0:0..9 1:0..9", "café \"x\"", "[\r\n" + row + ",\r\n" + row + "]", M);
        assertMatches("0:7..8", "x", "{\"m\":\"\\ud83d\\ude00\\ud83dx\"}", M);
    }

    @Test
    void aJsonFieldMayBeNestedOrHaveManyValues() throws IOException {
        String rows = "{\"a\":{\"b\":\"x\"}}\n{\"a.b\":\"x\"}\n{\"a\":[{\"b\":12},{\"c\":\"x\",\"b\":[\"x\"]}]}\n";
        assertMatches("0:0..1 1:0..1 2:3..4", "x", rows, "--format", "jsonl", "--field", "a.b");
    }

    @Test
    void badJsonNamesItsLine() throws IOException {
        assertMalformed(":2: bad JSON", "a", "{\"m\":\"x\"}\n{\"m\":\"x\"\n{\"m\":\"x\"}\n", M);
        assertMalformed(":2: bad JSON", "a", "{\"m\":\"x\"}\n{\"m\":\"x", M);
        assertMalformed(":1: bad JSON", "a", "[{\"m\":\"x\"}", M);
        assertMalformed(":1: the JSON is nested too deeply; the limit is 1,000", "a", "{\"m\":" + "[".repeat(1000), M);
        assertMatches("0:0..1", "1", "{\"m\":" + "[".repeat(999) + "1" + "]".repeat(999) + "}", M);
    }

    @Test
    void optionsMustAgree() throws IOException {
        assertError("give --field", "search", "--format", "csv", "x");
        assertError("give --field", "add", "~/s", "--name-field", "id", "-");
        assertError("--format fasta has no fields", "search", "--format", "fasta", "--field", "a", "x");
    }

    @Test
    void anEmptyFileHasNoRecords() throws IOException {
        assertMatches("", "x", "", NOTE);
        assertMatches("", "x", "\n", M);
    }

    @Test
    void aSlowPipeIsNotHeldUp() {
        assertPrintsAtOnce("id,note\n1,hit\n".getBytes(UTF_8), NOTE);
        assertPrintsAtOnce("{\"m\":\"hit\"}\n".getBytes(UTF_8), M);
    }

    @Test
    void everyNamedFieldIsSearchedByItself() throws IOException {
        write("t.csv", "title,body\nrefund,x\ny,refund\nref,und\n");
        write(
                "t.jsonl",
                "{\"title\":\"\",\"body\":\"\"}\n{\"title\":\"refund\",\"body\":\"x\"}\n{\"body\":\"refund\",\"title\":\"ref\"}");
        for (String file : List.of("~/t.csv", "~/t.jsonl")) {
            String expected = file + ":2:refund\n" + file + ":3:refund\n";
            assertEquals(expected, output("search", "--field", "title", "--field", "body", "refund", file));
            output("add", "--field", "title", "--field", "body", file + ".store", file);
            assertEquals(expected, output("search", "refund", file + ".store"));
        }
        assertError("there is no field 'z'", "search", "--field", "title", "--field", "z", "-c", "q", "~/t.jsonl");
    }

    @Test
    void aTableWithoutAHeaderHasNumberedFields() throws IOException {
        write("t.csv", "1,alpha\n2,beta\n");
        Result guessed = run("search", "--field", "1", "1", "~/t.csv");
        assertTrue(
                guessed.err().startsWith("algsig: warning: ~/t.csv:1: ")
                        && guessed.err().contains("--no-header"),
                guessed.err());
        assertEquals("~/t.csv:1:1\n", output("search", "--no-header", "--field", "1", "1", "~/t.csv"));
        assertMatches(
                "0:0..1 0:4..5 1:3..4", "a", "1;alpha\n2;beta\n", "--format", "csv", "--no-header", "--field", "2");
        assertError("give --no-header", "search", "--field", "3", "x", "~/t.csv");
        assertError("numbered from 1", "search", "--no-header", "--field", "name", "x", "~/t.csv");
    }

    @Test
    void aHeaderTooFarDownIsAnErrorThatSaysSo() throws IOException {
        write("t.csv", "a title\n".repeat(200) + "id,note\n1,x\n");
        assertError("within the first 100 lines", "search", "--field", "note", "x", "~/t.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"panic", "{\"m\":", "{\"m\":\"cut", "12 monkeys"})
    void badJsonCanBeSkipped(String bad) throws IOException {
        write("t.jsonl", "{\"m\":\"hit\"}\r\n" + bad + "\r\n{\"m\":\"hit\"}\r\n");
        Result stopped = run("search", "--field", "m", "hit", "~/t.jsonl");
        assertTrue(stopped.status() == 2 && stopped.err().contains("--skip-bad"), stopped.toString());
        assertEquals(
                new Result(
                        0,
                        "~/t.jsonl:1:hit\n~/t.jsonl:3:hit\n",
                        "algsig: warning: ~/t.jsonl:2: 1 row has a syntax error: skipped\n"),
                run("search", "--skip-bad", "--field", "m", "hit", "~/t.jsonl"));
    }

    @Test
    void badRowsOfATableCanBeSkipped() throws IOException {
        write("t.csv", "m\nhit\n\"a\"b\n\"hit\n2\"\n\"open\nhit\n");
        assertEquals(
                new Result(
                        0,
                        "~/t.csv:2:hit\n~/t.csv:4:hit\n2\n~/t.csv:7:hit\n",
                        "algsig: warning: ~/t.csv:3: 2 rows, from this one on, have a syntax error: skipped\n"),
                run("search", "--skip-bad", "--field", "m", "hit", "~/t.csv"));
    }
}
