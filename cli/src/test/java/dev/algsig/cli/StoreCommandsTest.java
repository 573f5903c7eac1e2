package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StoreCommandsTest extends CommandTest {
    @BeforeEach
    void writeInput() throws IOException {
        write("a.txt", "zero\n😀x\ntwo\n");
    }

    @Test
    void addsDeletesAndCompacts() {
        assertEquals("", output("add", "~/s", "~/a.txt"));
        assertTrue(run("add", "~/s", "~/a.txt").err().contains("--update"));
        output("delete", "~/s", "1", "3", "3");
        assertEquals("zero\ntwo\n😀x\ntwo\n", output("cat", "~/s"));
        assertTrue(output("info", "~/s").contains("records: 4\ndeleted: 2\nsegments: 2\n"));
        output("compact", "~/s");
        assertTrue(output("info", "~/s").contains("records: 4\ndeleted: 0\nsegments: 1\ndata-bytes: 15\n"));
        assertEquals("😀x\nzero\n", output("cat", "~/s", "4", "0"));
        assertEquals("ok: 4 records\n", output("check", "~/s"));
    }

    @Test
    void aWideStoreCountsUtf16Units() throws IOException {
        String longLine = "a" + "😀".repeat(40_000);
        write("long.txt", longLine);
        output(
                "add",
                "~/s",
                "--symbol-bits",
                "16",
                "--alpha",
                "0x100",
                "--index",
                "dense",
                "--min-pattern",
                "3",
                "~/a.txt",
                "~/long.txt");
        assertTrue(output("search", "--json", "x", "~/s").contains("\"start\":2,\"end\":3"));
        assertEquals(longLine + "\n", output("cat", "~/s", "3"));
        String info = output("info", "~/s");
        assertTrue(
                info.startsWith("symbol-bits: 16\nalpha: 256\nindex: dense\nmin-pattern: 3\n")
                        && info.contains("skew="),
                info);
    }

    @Test
    void aStoreInsideItsInputIsNotAddedToItself() {
        output("add", "~/s", "~");
        assertEquals("zero\n😀x\ntwo\n", output("cat", "~/s"));
    }

    @Test
    void aFailedFirstAddLeavesNothing() throws IOException {
        write("bad.fa", "ACGT\n");
        write("latin.txt", new byte[] {'o', 'k', '\n', 'c', (byte) 0xE9});
        assertError("not a primitive element", "add", "~/new/s", "--alpha", "3", "~/a.txt");
        assertError("~/absent: no such file", "add", "~/new/s", "~/a.txt", "~/absent");
        assertError("~/bad.fa:1: FASTA needs a '>' header", "add", "~/new/s", "~/a.txt", "~/bad.fa");
        assertError("~/latin.txt:2: this is not UTF-8", "add", "~/new/s", "--symbol-bits", "16", "~/latin.txt");
        assertError("is no store and is not empty", "add", "~", "~/a.txt");
    }

    @Test
    void aFailedChangeLeavesTheStoreAsItWas() throws IOException {
        output("add", "~/s", "~/a.txt");
        assertError("no such file", "add", "~/s", "~/a.txt", "~/absent");
        assertError("other settings", "add", "~/s", "--index", "none", "~/a.txt");
        assertError("this is a store", "add", "~/s", "~/s");
        assertError("there is no record 9", "delete", "~/s", "0", "9");
        assertError("there is no record 9", "cat", "~/s", "9");
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        output("add", "~/s", "~/a.txt");
        try (Store store = Store.open(folder.resolve("s"));
                StoreWriter _ = store.writer()) {
            assertError("another writer", "add", "~/s", "~/a.txt");
        }
    }

    @Test
    void namesWhatIsNoStoreAndWhatIsDamaged() throws IOException {
        assertError("~: not a store", "info", "~");
        output("add", "~/s", "~/a.txt");
        byte[] segment = Files.readAllBytes(folder.resolve("s/1.seg"));
        segment[66] ^= 1;
        write("s/1.seg", segment);
        assertError("~/s/1.seg: damaged", "check", "~/s");
        assertError("~/s/1.seg: damaged", "search", "zero", "~/s");
        Files.delete(folder.resolve("s/manifest"));
        assertError("~/s/manifest: damaged", "search", "zero", "~/s");
        assertError("~/s/manifest: damaged", "add", "~/s", "~/a.txt");
    }

    @Test
    void listsEveryBackend() {
        List<String> lines = output("backends").lines().toList();
        assertEquals(
                List.of("scalar", "vector", "native", "opencl"),
                lines.stream().map(line -> line.split(" ", 2)[0]).toList());
        assertTrue(lines.get(1).startsWith("vector available "), lines.get(1));
    }
}
