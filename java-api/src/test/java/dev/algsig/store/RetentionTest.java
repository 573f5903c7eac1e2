package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
