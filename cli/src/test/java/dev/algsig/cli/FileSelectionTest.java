package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.file.Glob;
import dev.algsig.match.RecordKind;
import dev.algsig.store.Content;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSelectionTest extends CommandTest {
    private static final List<String> FILES = List.of("a.log", "b.txt", "old/c.log", "old/deep/d1.log");

    @ParameterizedTest
    @CsvSource({
        "--include *.log, a.log old/c.log old/deep/d1.log",
        "--exclude *.log, b.txt",
        "--include *.log --exclude [a-c].*, old/deep/d1.log",
        "--exclude *.log --include d?.log, b.txt old/deep/d1.log",
        "--exclude-dir old/, a.log b.txt",
        "--exclude-dir d*p --include [!a]*, b.txt old/c.log",
        "--include old/*, old/c.log"
    })
    void globsChooseTheSameFilesAndRecords(String options, String expected) throws IOException {
        for (String file : FILES) {
            write("in/" + file, "x\n");
        }
        List<String> words = List.of(options.split(" "));
        output(Stream.concat(Stream.of("add", "~/store", "~/in"), words.stream())
                .toArray(String[]::new));
        String found = output("search", "x", "~/store");
        assertEquals(
                expected, found.replace("~/in/", "").replaceAll(":.*\n", " ").strip());
        assertEquals(
                found,
                output(Stream.concat(Stream.of("search", "x", "~/in"), words.stream())
                        .toArray(String[]::new)));

        output("add", "~/all", "~/in");
        assertEquals(
                found,
                output(Stream.concat(Stream.of("search", "x", "~/all"), words.stream())
                        .toArray(String[]::new)));
    }

    @Test
    void sequencesAndNamedRowsAreChosenByTheirFilesToo() throws IOException {
        write("in/a.fa", ">one\nGATTACA\n");
        write("in/b.fq", "@two\nGATTACA\n+\nIIIIIII\n");
        write("in/c.txt", "GATTACA\n");
        assertFinds("two:TTA\n", "~/in", "--include", "*.fq", "-om1", "TTA");
        assertFinds("2\n", "~/in", "--exclude", "*.fq", "-c", "TTA");
        assertFinds("~/in/a.fa\n~/in/c.txt\n", "~/in", "--exclude", "*.fq", "-l", "TTA");

        write("t.csv", "id,m\nrow,TTA\n");
        output("add", "~/s", "~/in");
        output("add", "--field", "m", "--name-field", "id", "~/s", "~/t.csv");
        assertEquals("row:TTA\n", output("search", "--include", "*.csv", "TTA", "~/s"));
        output("delete", "~/s", "--name", "*.f?", "--name", "t.csv");
        assertEquals("~/in/c.txt:1:GATTACA\n", output("search", "TTA", "~/s"));
    }

    @Test
    void aSequenceWhoseFileIsUnknownGetsAWarning() throws IOException {
        try (Store store = Store.create(folder.resolve("s"));
                StoreWriter writer = store.writer()) {
            writer.add("one", Content.of("GATTACA").as(RecordKind.SEQUENCE));
            writer.commit();
        }
        Result result = run("search", "--include", "*.fa", "TTA", "~/s");
        assertEquals("", result.out());
        assertTrue(result.err().contains("does not know which file 'one' came from"), result.err());
    }

    @Test
    void globsHaveEscapesAndStopAtSlashes() {
        assertTrue(new Glob("a\\*[").matches("x/a*["));
        assertTrue(new Glob("*a*b?").matches("aabab\uD83D\uDE00"));
        assertFalse(new Glob("a*").matches("ab/c"));
        assertFalse(new Glob("b").matches("ab"));
    }

    @Test
    void theBinaryFilesOfAFolderShareOneWarning() throws IOException {
        write("in/a.txt", "hit\n");
        for (String name : new String[] {".git/index", ".git/objects/1", "b", "c", "d", "e"}) {
            write("in/" + name, new byte[] {'x', (byte) (name.equals("b") ? 0x9C : 0xFF), 'h', 'i', 't'});
        }
        String summary =
                "algsig: warning: 6 files are not UTF-8 text, so text in them may be missed (~/in/b, ~/in/c, ~/in/d, 1 more, 2 in .git); skip them with --exclude-dir .git and --exclude GLOB, or name one to learn more\n";
        assertEquals(new Result(0, "7\n", summary), run("search", "-c", "hit", "~/in"));
        assertEquals(summary, run("search", "--newest", "hit", "~/in").err());
        assertEquals(summary, run("add", "~/s", "~/in").err());
        assertEquals(summary, run("add", "--mirror", "~/m", "~/in").err());
        assertEquals(2, run("search", "hit", "~/in/b", "~/in/c").err().lines().count());
    }
}
