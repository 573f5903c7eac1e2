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
                "note\n%s\n"
            })
    void theShapeOfATableChangesNothing(String table) throws IOException {
        assertMatches("0:3..8", "b \"q\"", table.replace("%s", "\"a,\nb \"\"q\"\"\""), NOTE);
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
}
