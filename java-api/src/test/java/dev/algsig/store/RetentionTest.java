package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deleting many records at once, and the data that a caller commits with them. */
class RetentionTest {
    @TempDir
    Path folder;

    @Test
    void deletesByIdNameAndTime() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < 1000; i++) {
                Content line = Content.of("line " + i);
                writer.add(i < 900 ? "a.log:" + i : "b.log", i % 10 == 0 ? line : line.at(Instant.ofEpochSecond(i)));
            }
            assertEquals(10, writer.deleteIds(0, 10));
            assertEquals(5, writer.deleteIds(5, 15));
            assertEquals(100, writer.deleteNamed("b.log"::equals));
            assertThrows(
                    ArithmeticException.class,
                    () -> writer.deleteNamed(name -> 1 / (800 - Integer.parseInt(name.substring(6))) >= 0));
            assertEquals(527, writer.deleteBefore(Instant.ofEpochSecond(600)));
            assertEquals(0, writer.deleteBefore(Instant.MIN));
            writer.commit();
            assertEquals(
                    LongStream.range(15, 900)
                            .filter(id -> id >= 600 || id % 10 == 0)
                            .boxed()
                            .toList(),
                    List.copyOf(Stores.contents(store).keySet()));
        }
    }

    @Test
    void commitDataGoesWithItsCommitAndStaysUntilReplaced() throws IOException {
        try (Store store = Stores.create(folder, "first")) {
            try (StoreWriter writer = store.writer();
                    Snapshot none = store.snapshot()) {
                writer.setCommitData(new byte[] {1});
                writer.commit();
                writer.setCommitData(new byte[] {2});
                assertArrayEquals(new byte[] {2}, writer.commitData());
                assertArrayEquals(new byte[0], none.commitData());
            }
            Stores.add(store, "second");
            try (StoreWriter writer = store.writer();
                    Snapshot before = store.snapshot()) {
                assertArrayEquals(new byte[] {1}, writer.commitData());
                writer.setCommitData(new byte[0]);
                writer.compact();
                assertEquals(3, Stores.files(folder).size());
                assertArrayEquals(new byte[] {1}, before.commitData());
            }
        }
    }

    private static void addLog(StoreWriter writer, int lines) throws IOException {
        for (String line : Stores.log(lines)) {
            writer.add("log", line);
        }
        writer.commit();
    }

    @Test
    void aSegmentThatIsWhollyDeletedIsDroppedAndNoneIsWritten() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            addLog(writer, 100);
            addLog(writer, 100);
            List<Path> files = new ArrayList<>(Stores.files(folder));
            assertEquals(100, writer.deleteIds(0, 100));
            writer.commit();
            files.remove(folder.resolve("1.seg"));
            assertEquals(files, Stores.files(folder));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 20_000})
    void keepsTheLatestTimesInWhateverOrderTheyCame(int records) throws IOException {
        Random random = new Random(records);
        long[] seconds = random.longs(records, 0, records / 10).toArray();
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int id = 0; id < records; id++) {
                Content line = Content.of("a line of the log, number " + id);
                writer.add("log", id % 3 == 0 ? line : line.at(Instant.ofEpochSecond(seconds[id])));
            }
            writer.commit();
            long size = Files.size(folder.resolve("1.seg"));
            LongUnaryOperator estimates = id -> 1_000_000 * seconds[(int) id];
            assertEquals(0, writer.keepLatest(size, estimates));
            long deleted = writer.keepLatest(size / 2, estimates);
            assertEquals(0, writer.keepLatest(size / 2, estimates));
            writer.commit();
            assertEquals(0.55, (double) deleted / records, 0.05);
            assertEquals(
                    LongStream.range(0, records)
                            .boxed()
                            .sorted(Comparator.comparingLong(estimates::applyAsLong))
                            .skip(deleted)
                            .sorted()
                            .toList(),
                    List.copyOf(Stores.contents(store).keySet()));
            assertEquals(records - deleted, writer.keepLatest(0, estimates));
        }
    }

    @Test
    void aRecordOfUnknownAgeIsAsOldAsTheLatestBeforeIt() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            // In order of age the four hundreds come first, fourth, second and third.
            for (int id = 0; id < 400; id++) {
                Content line = Content.of("x".repeat(100));
                writer.add("log", id / 100 % 2 == 0 ? line : line.at(Instant.ofEpochSecond(id < 200 ? 9 : 1)));
            }
            writer.commit();
            long deleted = writer.keepLatest(Files.size(folder.resolve("1.seg")) / 2, _ -> Long.MIN_VALUE);
            writer.commit();
            assertEquals(220, (double) deleted, 2);
            assertEquals(
                    LongStream.range(deleted - 100, 300).boxed().toList(),
                    List.copyOf(Stores.contents(store).keySet()));
        }
    }

    @Test
    void keepsTheNewestRecordsThatFitEvenInOneSegment() throws IOException {
        try (Store store = Store.create(folder)) {
            long limit;
            long deleted;
            try (StoreWriter writer = store.writer()) {
                addLog(writer, 5000);
                long size = Files.size(folder.resolve("1.seg"));
                assertEquals(0, writer.keepNewest(size));
                limit = size * 3 / 4;
                deleted = writer.keepNewest(limit);
                assertEquals(0, writer.keepNewest(limit));
                writer.commit();
            }
            assertEquals(
                    LongStream.range(deleted, 5000).boxed().toList(),
                    List.copyOf(Stores.contents(store).keySet()));
            try (Snapshot snapshot = store.snapshot();
                    StoreWriter writer = store.writer()) {
                assertTrue(
                        snapshot.fileBytes() <= limit && snapshot.fileBytes() > 0.8 * limit,
                        snapshot.fileBytes() + " of " + limit);
                assertEquals(5000 - deleted, writer.keepNewest(0));
            }
        }
    }
}
