package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ConcurrencyTest {
    @TempDir
    Path folder;

    @Test
    void aSecondWriterIsRefusedUntilTheFirstCloses() throws IOException {
        try (Store first = Store.create(folder);
                Store second = Store.open(folder)) {
            try (StoreWriter _ = first.writer()) {
                assertEquals(
                        StoreException.Reason.LOCKED,
                        assertThrows(StoreException.class, first::writer).reason());
                assertEquals(
                        StoreException.Reason.LOCKED,
                        assertThrows(StoreException.class, second::writer).reason());
            }
            Stores.add(second, "from the second");
            assertEquals(1, first.search("second").size());
        }
    }

    @Test
    void aLockHeldElsewhereInThisJvmIsRespected() throws IOException {
        try (Store store = Store.create(folder)) {
            try (FileChannel other = FileChannel.open(folder.resolve("lock"), StandardOpenOption.WRITE);
                    FileLock _ = other.lock()) {
                assertEquals(
                        StoreException.Reason.LOCKED,
                        assertThrows(StoreException.class, store::writer).reason());
            }
            Stores.add(store, "afterwards");
            assertEquals(1, store.search("after").size());
        }
    }

    @Test
    void closingDuringASearchLetsItFinish() throws IOException {
        Store store = Stores.create(folder, ("x" + " ".repeat(99_999)).repeat(60));
        Snapshot snapshot = store.snapshot();
        StoredRecord record = snapshot.get(0).orElseThrow();
        SearchStats stats = snapshot.search(Query.of("x"), match -> {
            snapshot.close();
            store.close();
            return snapshot.get(match.id()).orElseThrow().text().equals(record.text());
        });
        assertEquals(60, stats.matches());
        assertThrows(IllegalStateException.class, () -> snapshot.countMatches(Query.of("x")));
        assertThrows(IllegalStateException.class, record::text);
        assertThrows(IllegalStateException.class, store::snapshot);
    }

    @Test
    void readersSeeWholeCommitsWhileAWriterReplacesAndCompacts() throws Exception {
        String[] records =
                IntStream.range(0, 8).mapToObj(i -> "the marker of record " + i).toArray(String[]::new);
        AtomicBoolean done = new AtomicBoolean();
        try (Store store = Stores.create(folder, records);
                ExecutorService threads = Executors.newFixedThreadPool(3)) {
            Callable<Integer> reader = () -> {
                int rounds = 0;
                do {
                    // A store that is opened anew races with the removal of files, as another process would.
                    try (Store own = Store.open(folder)) {
                        assertEquals(8, own.countMatches(Query.of("marker")));
                    }
                    assertEquals(8, store.countMatches(Query.of("the marker of record")));
                    rounds++;
                } while (!done.get());
                return rounds;
            };
            List<Future<Integer>> readers =
                    List.of(threads.submit(reader), threads.submit(reader), threads.submit(reader));
            try (StoreWriter writer = store.writer()) {
                for (int round = 0; round < 60; round++) {
                    writer.replace(round % 8, Content.of(round + " the marker of record"));
                    if (round % 3 == 0) {
                        writer.compact();
                    } else {
                        writer.commit();
                    }
                }
            } finally {
                done.set(true);
            }
            for (Future<Integer> rounds : readers) {
                assertTrue(rounds.get() > 0);
            }
        }
    }

    @Test
    void aSharedSnapshotMovesOnWhileItsUsersKeepTheirs() throws IOException {
        try (Store store = Stores.create(folder, "first")) {
            SharedSnapshot shared = SharedSnapshot.of(store);
            try (Snapshot old = shared.acquire()) {
                shared.acquire().close();
                assertFalse(shared.refresh());
                Stores.add(store, "second");
                assertTrue(shared.refresh());
                try (Snapshot latest = shared.acquire()) {
                    shared.close();
                    assertEquals(Map.of(0L, "first"), Stores.contents(old));
                    assertEquals(Map.of(0L, "first", 1L, "second"), Stores.contents(latest));
                }
            }
            assertThrows(IllegalStateException.class, shared::acquire);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(60)
    void aForgottenSnapshotIsUnmappedInTheEnd() throws Exception {
        try (Store store = Stores.create(folder, "text")) {
            assertEquals(1, store.snapshot().size());
            assertEquals(1, Stores.mappings(folder));
        }
        while (Stores.mappings(folder) > 0) {
            System.gc();
            Thread.sleep(10);
        }
    }
}
