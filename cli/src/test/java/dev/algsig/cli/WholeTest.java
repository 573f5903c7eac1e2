package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.Input;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WholeTest extends CommandTest {
    private static final String TABLE =
            "Export\n\nid;note;tag\r\n1;\"a hit;\r\nin \"\"two\"\"\nlines\";x\r\n\r\n2;none;hit\r\n3;café;y\r\n4;hit;hit";

    private static String[] words(String... parts) {
        return Stream.of(String.join(" ", parts).split(" +")).toArray(String[]::new);
    }

    /** Asserts the output on a file and on stores made from it, and that searching that output gives it again. */
    private void assertWhole(String expected, String file, String input, String search) throws IOException {
        assertEquals(expected, output(words("search --whole", input, search, "~/" + file)));
        for (String settings : List.of("--layout packed", "--symbol-bits 16 --index none")) {
            String store = Files.createTempDirectory(folder, "store").toString();
            output(words("add --whole", settings, input, store, "~/" + file));
            assertEquals(expected, output(words("search --whole", search, store)));
        }
        write("again/" + file, expected);
        assertEquals(
                expected, output(words("search --whole", input, search.replace("--newest", ""), "~/again/" + file)));
    }

    @Test
    void readsKeepTheirHeadersAndQualities() throws IOException {
        write("r.fq", "@a one\r\nGATT\r\nACA\r\n+a one\r\n@III\r\n+II\r\n@b\nCCC\n+\n!!!\n@c\n\n+\n\n");
        assertWhole("@a one\nGATTACA\n+a one\n@III+II\n", "r.fq", "", "TTAC");
        assertWhole("@b\nCCC\n+\n!!!\n@c\n\n+\n\n", "r.fq", "", "-v TTAC");
        write("g.fa", ">a one\nGATT\n;note\nACA\n>b\nCC\n");
        assertWhole(">a one\nGATTACA\n", "g.fa", "", "TTAC");
    }

    @Test
    void rowsComeOnceUnderTheirHeader() throws IOException {
        write("t.csv", TABLE);
        String header = "id;note;tag\r\n";
        String first = "1;\"a hit;\r\nin \"\"two\"\"\nlines\";x\r\n";
        assertWhole(header + first + "4;hit;hit\n", "t.csv", "--field note", "hit");
        assertWhole(header + "4;hit;hit\n2;none;hit\r\n", "t.csv", "--field note --field tag", "--newest -m2 hit");
        assertWhole(header + "3;café;y\r\n", "t.csv", "--field note --field tag", "-v -m1 hit");
        assertEquals(
                1,
                run(words("search --whole --field note --field tag -v -e hit -e y ~/t.csv"))
                        .status());
        write("n.tsv", "1\thit\r2\tno\r");
        assertWhole("1\thit\n", "n.tsv", "--no-header --field 2", "hit");
    }

    @Test
    void objectsComeOneALine() throws IOException {
        write(
                "o.json",
                "[\n  {\n    \"m\": \"hit\\n é\",\n    \"n\": [1, 2.50]\n  },\n  {\"m\": \"no\"},{\"m\":\"hit\"}\n]");
        assertWhole("{\"m\": \"hit\\n é\",\"n\": [1, 2.50]}\n{\"m\":\"hit\"}\n", "o.json", "--field m", "hit");
        String many = IntStream.range(0, 3000)
                .mapToObj(i -> "{\"m\":\"hit\",\"p\":\"" + "x".repeat(i % 500 == 0 ? 40_000 : i % 90) + "\"}\n")
                .collect(Collectors.joining());
        write("many.jsonl", many);
        assertWhole(many, "many.jsonl", "--field m", "hit");
    }

    @Test
    void badRowsAreLeftOut() throws IOException {
        write("o.json", "[{\"m\":\"hit\"},\n{\"m\":oops},\n{\"m\":\"hit 2\"}]");
        assertEquals(
                "{\"m\":\"hit\"}\n{\"m\":\"hit 2\"}\n",
                run(words("search --whole --skip-bad --field m hit ~/o.json")).out());
        write("t.csv", "m\n\"hit\"x\nhit 2\n");
        assertEquals(
                "m\nhit 2\n",
                run(words("search --whole --skip-bad --field m hit ~/t.csv")).out());
        assertError("--skip-bad", words("search --whole --field m hit ~/t.csv"));
    }

    @Test
    void linesAndLongRecordsAreWrittenToo() throws IOException {
        write("a.log", "hit\nno\nlast hit");
        assertWhole("hit\nlast hit\n", "a.log", "", "hit");
        String bases = "ACGT".repeat((2 << 20) + 1);
        for (String text :
                List.of(">a b\n" + bases + "\n", "@a b\n" + bases + "\n+\n" + "I".repeat(bases.length()) + "\n")) {
            write("long", text);
            String store = Files.createTempDirectory(folder, "store").toString();
            output("add", "--whole", "--index", "none", store, "~/long");
            assertTrue(text.equals(output("search", "--whole", "-v", "GG", "~/long")));
            assertTrue(text.equals(output("search", "--whole", "-v", "GG", store)));
        }
    }

    @Test
    void anUpdateCompletesTheRow() throws IOException {
        write("t.csv", "m,n\nhit,1");
        output(words("add --update --whole --field m ~/s ~/t.csv"));
        write("t.csv", "m,n\nhit,12\nhit,3\n");
        output(words("add --update --whole --field m ~/s ~/t.csv"));
        output(words("delete ~/s 1"));
        output(words("compact --layout packed ~/s"));
        assertEquals("m,n\nhit,12\n", output(words("search --whole hit ~/s")));
        assertTrue(output("info", "~/s").contains(" attachments="));
    }

    @Test
    void aMirrorKeepsRowsWholeThatWereNot() throws IOException {
        write("t.csv", "m,n\nhit,1\n");
        output(words("add --field m ~/s ~/t.csv"));
        write("t.csv", "m,n\nhit,1\nhit,2\n");
        assertTrue(
                run(words("add --update --whole --field m ~/s ~/t.csv")).err().contains("--mirror"));
        output(words("add --mirror --whole --field m ~/s ~/t.csv"));
        assertEquals("m,n\nhit,1\nhit,2\n", output(words("search --whole hit ~/s")));
    }

    @Test
    void whatCannotBeValidIsSaid() throws IOException {
        write("a.csv", "m,n\nhit,1\n");
        write("b.csv", "m,n\r\nhit,2\r\n");
        write("c.csv", "n,m\n3,hit\n");
        assertEquals("m,n\nhit,1\nhit,2\r\n", output(words("search --whole --field m hit ~/a.csv ~/b.csv")));
        Result mixed = run(words("search --whole --field m hit ~/a.csv ~/c.csv"));
        assertEquals("m,n\nhit,1\nn,m\n3,hit\n", mixed.out());
        assertTrue(mixed.err().contains("not one valid input"), mixed.err());
        assertTrue(run(words("search --whole hit ~/a.csv")).err().contains("--field"));
        output(words("add --field m ~/s ~/a.csv"));
        assertError("add its file with --whole", words("search --whole hit ~/s"));
        assertError("leave out counts", words("search --whole -c hit ~/a.csv"));
    }

    @Test
    void aProgramWritesThemToo() throws IOException {
        Input.Builder input = Input.builder()
                .path(write("a.csv", "m,n\nhit,1\nno,2\n"))
                .field("m")
                .whole(true);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Input.writeWhole(input.build().find(Query.of("hit")), out);
        assertEquals("m,n\nhit,1\n", out.toString(StandardCharsets.UTF_8));
        input.path(write("c.csv", "n,m\n3,hit\n"));
        assertThrows(IOException.class, () -> Input.writeWhole(input.build().find(Query.of("hit")), out));
    }

    /** These bytes are in users' stores. */
    @Test
    void theEncodingStays() throws IOException {
        write("in/a.csv", "m\nx\n");
        write("in/b.fa", ">n\nA\n");
        write("in/c.fq", "@n\nA\n+\nI\n");
        write("in/d.json", "{\"m\":1}");
        write("in/e.txt", "x\n");
        run(words("add --whole --field m ~/s ~/in"));
        output(words("add --whole --format files ~/s", write("a", "x").toString()));
        StringBuilder stored = new StringBuilder();
        try (Store store = Store.open(folder.resolve("s"));
                Snapshot snapshot = store.snapshot()) {
            snapshot.forEach(record -> !stored.append(HexFormat.of().formatHex(record.attachment()))
                    .append(' ')
                    .isEmpty());
        }
        assertEquals(
                "ff0400000100020000006d0a780a ff023e6e0a ff03406e0a2b0a490a ff0500000100000000007b226d223a317d0a ff00 ff01 ",
                stored.toString());
    }
}
