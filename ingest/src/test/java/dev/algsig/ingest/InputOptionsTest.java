package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.match.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The builder's options for choosing files and reading tables. The command's tests have the corners of each. */
class InputOptionsTest {
    private static final Query EVERYTHING = Query.allOf(List.of());

    @TempDir
    Path folder;

    private Input.Builder file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Input.builder().path(Files.writeString(folder.resolve(name), text));
    }

    private static List<String> texts(Input.Builder input) throws IOException {
        List<String> texts = new ArrayList<>();
        input.build().find(EVERYTHING).forEach(record -> texts.add(record.text()));
        return texts;
    }

    @Test
    void globsChooseFilesAndFolders() throws IOException {
        for (String name : List.of("a.c", "b.c", "c.h", "old/d.c")) {
            file(name, name);
        }
        assertEquals(
                List.of("a.c", "b.c", "old/d.c"),
                texts(Input.builder().path(folder).include("*.c")));
        assertEquals(
                List.of("a.c", "b.c", "c.h"), texts(Input.builder().path(folder).excludeDir("old")));
        assertEquals(
                List.of("b.c", "c.h"),
                texts(Input.builder().path(folder).exclude("*.c").include("b.*")));
    }

    @Test
    void aColumnNamesTheRecords() throws IOException {
        Input input = file("t.csv", "key,note\nk7,hello\n")
                .field("note")
                .nameField("key")
                .build();
        Result result = input.find(EVERYTHING).results().getFirst();
        assertEquals("k7 hello", result.name() + " " + result.text());
    }

    @Test
    void aTableMayLackQuotingOrAHeader() throws IOException {
        String table = "key,note\nk7,\"hello\"\n";
        assertEquals(
                List.of("\"hello\""), texts(file("t.csv", table).field("note").quotes(false)));
        assertEquals(
                List.of("note", "hello"), texts(file("t.csv", table).field("2").header(false)));
    }

    @Test
    void aBadObjectFailsItsFileUnlessSkipped() throws IOException {
        Input.Builder input =
                file("t.jsonl", "{\"m\":\"one\"}\n{oops}\n{\"m\":\"two\"}\n").field("m");
        assertThrows(IOException.class, () -> texts(input));
        List<String> warnings = new ArrayList<>();
        assertEquals(List.of("one", "two"), texts(input.skipBad(true).onWarning(warnings::add)));
        assertTrue(warnings.getFirst().contains("t.jsonl"), warnings::toString);
    }

    @Test
    void wholeRowsComeBackUnderTheirHeader() throws IOException {
        Input input = file("t.csv", "key,note\nk1,apple\nk2,pear\nk3,plum\n")
                .field("note")
                .whole(true)
                .build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Input.writeWhole(input.find(Query.anyOf(List.of(Query.of("apple"), Query.of("plum")))), out);
        assertEquals("key,note\nk1,apple\nk3,plum\n", out.toString(UTF_8));
    }
}
