package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link RotationModelTest} leaves out: files that only look like a log's copies, links that move, holes, and lost lines. */
class RotationTest extends LogFolder {
    private long clock = 1_700_000_000_000L;

    /** Appends, a second later than the write before. */
    private Path write(String name, String text) throws IOException {
        return Files.setLastModifiedTime(append(name, text), FileTime.fromMillis(clock += 1000));
    }

    private void rename(String from, String to) throws IOException {
        Files.move(logs.resolve(from), logs.resolve(to));
    }

    private void assertWarned(String words) {
        assertEquals(1, warnings.size(), warnings::toString);
        assertTrue(warnings.removeFirst().contains(words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.log", "messages"})
    void aDayBetweenTwoUpdatesIsFoundButOlderCopiesAreNot(String name) throws IOException {
        write(name + ".1", "day0\n");
        Path log = write(name, "day1\n");
        input(log).build().addTo(writer);
        rename(name + ".1", name + ".4");
        rename(name, name + ".3");
        write(name, "");
        update(input(log));
        write(name, "day2\n");
        rename(name, name + ".2");
        write(name, "day3\n");
        update(input(log));
        assertEquals(List.of("day1", "day2", "day3"), texts());
        assertEquals(List.of(), warnings);
    }

    @Test
    void filesThatOnlyLookLikeCopiesAreNotRead() throws IOException {
        Input.Builder input = input(write("app.log", "one\n")).path(write("data.txt", "two\n"));
        update(input);
        rename("app.log", "app.log.1");
        for (String name : List.of("app.log", "app-error.log", "app.log.lock", "data.txt.1", "other/app.log")) {
            write(name, name + "\n");
        }
        write("other/app.log.1", "of another log\n");
        write("app-2.log", "perhaps of another worker\n");
        update(input);
        assertEquals(List.of("app.log", "one", "two"), texts());
        assertWarned("app-2.log: it may be a rotated copy");
    }

    @Test
    void aLinkIsFollowedThroughTheFilesThatItHasLedTo() throws IOException {
        Path link = folder.resolve("current");
        write("app-00.log", "before\n");
        Files.createSymbolicLink(link, write("app-01.log", "a\n"));
        update(input(link));
        write("app-01.log", "b\n");
        write("app-02.log", "c\n");
        Files.delete(link);
        Files.createSymbolicLink(link, write("app-03.log", "d\n"));
        update(input(link));
        write("app-02.log", "late\n");
        update(input(link));
        assertEquals(List.of("a", "b", "c", "d", "late"), texts());
        assertEquals(List.of(), warnings);
    }

    @Test
    void logsWithTheSameBannerStayApart() throws IOException {
        write("app.log.1", "started\n");
        write("app.log", "started\nthe first day\n");
        update();
        assertWarned("app.log.1: all its text is also at the start of");
        Files.delete(logs.resolve("app.log"));
        write("app.log.2", "started\nsecond\n");
        write("app.log", "started\n");
        update();
        assertEquals(List.of("second", "started", "started", "started", "started", "the first day"), texts());
        assertWarned("no rotated copy was found");
    }

    @Test
    void aCopyThatIsStillBeingCompressedWaits() throws IOException {
        Path packed = gzip(write("app.log.1", lines(0, 20_000)));
        byte[] whole = Files.readAllBytes(packed);
        Files.write(packed, Arrays.copyOf(whole, whole.length / 2));
        assertEquals(20_000, update());
        Files.write(packed, whole);
        Files.delete(logs.resolve("app.log.1"));
        assertEquals(0, update());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aLogThatLeavesNoCopyGetsOneWarning() throws IOException {
        Path log = write("app.log", "one\n");
        update(input(log));
        Files.writeString(log, "");
        update(input(log));
        assertWarned("app.log: it has been emptied, replaced or removed");
        update(input(log));
        Files.move(write("app.log", "two\n"), folder.resolve("out of reach"));
        write("app.log", "three\n");
        update(input(log));
        assertWarned("app.log: it was empty at the last update");
        assertEquals(List.of("one", "three"), texts());
    }

    @Test
    void aCopyThatExpiresGetsNoWarning() throws IOException {
        for (String name : List.of("app.log.1", "app-20260301.log", "app.2.log", "app.log")) {
            write(name, name + "\n");
        }
        update();
        for (String name : List.of("app.log.1", "app-20260301.log", "app.2.log")) {
            Files.delete(logs.resolve(name));
        }
        update();
        assertEquals(List.of(), warnings);
    }

    private static void writeAt(Path file, long offset, String text) throws IOException {
        try (FileChannel out = FileChannel.open(file, WRITE)) {
            out.write(ByteBuffer.wrap(text.getBytes(UTF_8)), offset);
        }
    }

    private List<String> searched(Input.Builder input) throws IOException {
        List<String> texts = new ArrayList<>();
        input.build().find(EVERYTHING).forEach(record -> texts.add(record.text()));
        return texts.stream().sorted().toList();
    }

    @Test
    void holesAreSkippedInAStoreAndInASearch() throws IOException {
        Path log = write("app.log", "");
        writeAt(log, 12, "a\n");
        writeAt(log, 1 << 20, "\0");
        update();
        assertWarned("hole");
        writeAt(log, 10 << 20, "b\nc");
        writeAt(log, 11 << 20, "d\n\0\0\0\0e\n");
        update();
        assertEquals(List.of("\0\0\0\0e", "a", "b", "c\0d"), texts());
        assertEquals(texts(), searched(input(log)));
    }

    @Test
    void nulsThatAreDataStay() throws IOException {
        Path binary = write("a.bin", "\0\0\0\0\0\1\2");
        assertEquals(List.of("\0\0\0\0\0\1\2"), searched(input(binary)));
        Path log = write("app.log", "\0\0\0\0\0text");
        assertEquals(List.of("\0\0\0\0\0text"), searched(input(log).keepBytes(true)));
        assertEquals(List.of("\0\0\0\0\0text"), searched(input(log).format(Format.FILES)));
    }

    @Test
    void aHoleBeforeTextInAnotherEncodingIsSkipped() throws IOException {
        writeAt(write("app.log", ""), 500, "one\n");
        update(input(logs).encoding(ISO_8859_1));
        write("app.log", "two\n");
        update();
        assertEquals(List.of("one", "two"), texts());
        assertEquals(texts(), searched(input(logs).encoding(ISO_8859_1)));
    }

    @Test
    void aHoleBeforeJsonIsSkipped() throws IOException {
        writeAt(write("app.jsonl", ""), 500, "{\"text\":\"one\"}\n");
        update(input(logs).field("text"));
        write("app.jsonl", "{\"text\":\"two\"}\n");
        update(input(logs).field("text"));
        assertEquals(List.of("one", "two"), texts());
        assertEquals(texts(), searched(input(logs).field("text")));
    }

    /** Text that is put into the stored hole would be seen by any reading of that, and the log would then count as changed. */
    @ParameterizedTest
    @ValueSource(strings = {"lines", "latin", "field"})
    void aStoredHoleIsNotReadAgain(String kind) throws IOException {
        Input.Builder input = input(logs).times(true);
        input = kind.equals("latin") ? input.encoding(ISO_8859_1) : kind.equals("field") ? input.field("n") : input;
        String line = "{\"n\":\"%d\",\"time\":\"2024-01-31T14:30:00Z\"}\n";
        Path log = write("app.jsonl", "");
        writeAt(log, (4 << 20) + 7, line.formatted(0));
        assertEquals(1, update(input));
        writeAt(log, 1 << 20, "{\"other\":\"2020-01-01T00:00:00Z\"}\n".repeat(60));
        for (int n = 1; n <= 2; n++) {
            write("app.jsonl", line.formatted(n).replace("30:00", "30:0" + n));
            assertEquals(1, update(input));
        }
        try (Snapshot snapshot = store.snapshot()) {
            List<Long> seconds = new ArrayList<>();
            snapshot.find(EVERYTHING)
                    .forEach(record -> seconds.add(record.time().orElseThrow().getEpochSecond() % 60));
            assertEquals(List.of(0L, 1L, 2L), seconds);
        }
    }

    @Test
    void aLongLogOfAsciiIsStillDecodedWhenItGrows() throws IOException {
        Path log = write("app.log", lines(0, 5000));
        update(input(logs).encoding(ISO_8859_1));
        Files.writeString(log, "café\n", ISO_8859_1, StandardOpenOption.APPEND);
        assertEquals(1, update());
        assertEquals("café", texts().getFirst());
        assertEquals(0, update());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aCopyOfAFileThatIsNotKnownToRotateGetsAWarning() throws IOException {
        Files.copy(write("messages", lines(0, 500)), logs.resolve("messages.1"));
        assertEquals(1000, update());
        assertWarned("messages.1: all its text is also at the start of");
    }

    @Test
    void aCopyOfAFileThatHasRotatedBeforeWaits() throws IOException {
        Path log = write("messages", lines(0, 500));
        update();
        Files.move(log, logs.resolve("messages-1"));
        write("messages", lines(500, 1000));
        update();
        Files.copy(log, logs.resolve("messages-2"));
        assertEquals(0, update());
        Files.writeString(log, "");
        assertEquals(0, update());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aCopyOfAShortNewLogThatHasGrownGetsAWarning() throws IOException {
        Path copy = Files.copy(write("app.log", "one\n"), logs.resolve("app.log.1"));
        Files.setLastModifiedTime(copy, FileTime.fromMillis(1_700_000_000_000L));
        write("app.log", "two\n");
        update();
        assertWarned("app.log.1: all its text is also at the start of");
    }
}
