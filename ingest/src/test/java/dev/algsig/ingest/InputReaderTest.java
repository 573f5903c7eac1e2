package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.algsig.ingest.InputReader.Mode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InputReaderTest {
    private static final String FASTA = ">one\nACGT\nAC\n>two\nGGCC\n";

    private static Input.Builder stream(String name, byte[] bytes) {
        return Input.builder().stream(name, new ByteArrayInputStream(bytes)).onWarning(_ -> {});
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }

    private static List<String> read(Input.Builder input, Mode mode) throws IOException {
        List<String> records = new ArrayList<>();
        input.build()
                .reader(mode)
                .forEach((name, text) -> records.add(name + "=" + new String(text.readAllBytes(), UTF_8)));
        return records;
    }

    @Test
    void aPatternKeepsTheNulsThatALogWouldSkip() throws IOException {
        String pattern = "\0".repeat(9) + "and text after them";
        assertEquals(List.of("list:1=" + pattern), read(stream("list", pattern.getBytes(UTF_8)), Mode.PATTERNS));
    }

    @Test
    void walksFoldersAndGoesOnAfterAFailure(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.log"), "one\ntwo\n");
        Files.write(folder.resolve("b.log"), gzip("three\n"));
        Files.writeString(folder.resolve("c.txt"), "four\n");
        List<IOException> failures = new ArrayList<>();
        Input.Builder input = Input.builder()
                .path(folder.resolve("missing"))
                .path("d", folder)
                .include("*.log")
                .onFailure(failures::add);
        assertEquals(List.of("d/a.log:1=one", "d/a.log:2=two", "d/b.log:1=three"), read(input, Mode.RECORDS));
        assertEquals(1, failures.size());
    }

    @Test
    void aHandlerMayLeaveARecordUnreadAndCloseIt(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("long"), "a".repeat(1 << 20) + "\nbc\n");
        StringBuilder starts = new StringBuilder();
        Input.of(file).reader(Mode.RECORDS).forEach((_, text) -> {
            starts.append((char) text.read());
            text.close();
        });
        assertEquals("ab", starts.toString());
    }

    @Test
    void asNamedLetsTheContentChooseNothing() throws IOException {
        assertEquals(List.of("one=ACGTAC", "two=GGCC"), read(stream("s.fa.gz", gzip(FASTA)), Mode.AS_NAMED));
        assertEquals(
                "s:1=>one",
                read(stream("s", FASTA.getBytes(UTF_8)), Mode.AS_NAMED).getFirst());
    }

    @Test
    void patternsAreSequencesOrLinesAndPreferUtf8() throws IOException {
        assertEquals(List.of("one=ACGTAC", "two=GGCC"), read(stream("p", gzip(FASTA)), Mode.PATTERNS));
        assertEquals(
                "p:1=>one",
                read(stream("p", gzip(FASTA)).format(Format.LINES), Mode.PATTERNS)
                        .getFirst());
        for (byte[] list : List.of("fée\n".getBytes(UTF_8), "fée\n".getBytes(ISO_8859_1))) {
            assertEquals(List.of("p:1=fée"), read(stream("p", list).encoding("latin-1"), Mode.PATTERNS));
        }
    }

    @Test
    void bytesAreLeftAsTheyAre() throws IOException {
        byte[] packed = gzip(FASTA);
        assertEquals(List.of("s.gz=" + new String(packed, UTF_8)), read(stream("s.gz", packed), Mode.BYTES));
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aRefusedFileGivesNoRecord(Mode mode) throws IOException {
        byte[] key = mode == Mode.BYTES ? "KEY1 secret".getBytes(UTF_8) : gzip("KEY1 secret");
        InputReader reader =
                stream("k.gz", key).encoding("utf-16le").build().reader(mode).refusing("KEY1", "it is a key");
        List<String> names = new ArrayList<>();
        IOException refusal = assertThrows(IOException.class, () -> reader.forEach((name, _) -> names.add(name)));
        assertEquals("k.gz: it is a key", refusal.getMessage());
        assertEquals(List.of(), names);
        assertThrows(IllegalArgumentException.class, () -> reader.refusing("", "it is anything"));
    }
}
