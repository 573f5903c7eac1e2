package dev.algsig.spark.internal.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCacheTest {
    @TempDir
    Path folder;

    private final ShardCache cache = new ShardCache(100, 4);
    private final AtomicInteger opened = new AtomicInteger();

    /** Files that take some room, or none if they are no copy. */
    private record Sized(Path folder, long cachedBytes) implements ShardFiles {
        @Override
        public void fetch(Path file, long offset, long bytes) {}

        @Override
        public void discard() {
            if (cachedBytes > 0) {
                FileUtil.fullyDelete(folder.toFile());
            }
        }
    }

    private ShardCache.Lease acquire(String name, long bytes) throws IOException {
        return cache.acquire(name, () -> {
            Path path = folder.resolve(name + opened.incrementAndGet());
            try (Store store = Store.create(path)) {
                return new ShardCache.Opened(store.snapshot(), new Sized(path, bytes));
            }
        });
    }

    private Snapshot use(String name, long bytes) throws IOException {
        try (ShardCache.Lease lease = acquire(name, bytes)) {
            assertTrue(isOpen(lease.snapshot()));
            return lease.snapshot();
        }
    }

    private static boolean isOpen(Snapshot snapshot) throws IOException {
        try {
            return snapshot.countMatches(Query.of("x")) == 0;
        } catch (IllegalStateException _) {
            return false;
        }
    }

    private void assertOnDisk(String... names) {
        assertEquals(Set.of(names), Set.of(folder.toFile().list()));
    }

    @Test
    void aCycleOverMoreThanFitsKeepsWhatFits() throws IOException {
        for (int query = 0; query < 4; query++) {
            for (String name : List.of("a", "b", "c", "d", "e")) {
                use(name, 30);
            }
            assertOnDisk("a1", "b2", "c3");
        }
        assertEquals(3 + 4 * 2, opened.get());
    }

    @Test
    void aShardDisplacesTheLeastRecentlyUsedAtItsSecondUse() throws IOException {
        Snapshot a = use("a", 40);
        Snapshot b = use("b", 40);
        assertSame(a, use("a", 40));
        assertFalse(isOpen(use("c", 40)));
        assertTrue(isOpen(use("c", 40)));
        assertOnDisk("a1", "c4");
        assertFalse(isOpen(b));
    }

    @Test
    void aFailureToOpenIsNotRemembered() throws IOException {
        assertThrows(
                IOException.class,
                () -> cache.acquire("a", () -> {
                    throw new IOException("the download broke off");
                }));
        use("a", 100);
        assertOnDisk("a1");
    }

    @Test
    void aShardInUseStays() throws IOException {
        use("a", 80);
        try (ShardCache.Lease held = acquire("a", 80)) {
            use("b", 80);
            use("b", 80);
            assertOnDisk("a1");
            assertTrue(isOpen(held.snapshot()));
        }
        assertOnDisk("a1");
    }

    @Test
    void aShardLargerThanTheBoundLastsForItsUse() throws IOException {
        try (ShardCache.Lease held = acquire("a", 101)) {
            assertSame(held.snapshot(), use("a", 101));
        }
        assertOnDisk();
    }

    @Test
    void localShardsAreBoundedInNumberAndNeverDeleted() throws IOException {
        Snapshot first = use("a", 0);
        use("b", 101);
        assertTrue(isOpen(first));
        for (String name : List.of("c", "d", "e", "f", "f")) {
            use(name, 0);
        }
        assertFalse(isOpen(first));
        assertOnDisk("a1", "c3", "d4", "e5", "f6", "f7");
    }

    @Test
    void aDistrustedShardIsOpenedAnewWhileItsUsersFinish() throws IOException {
        try (ShardCache.Lease held = acquire("a", 10)) {
            held.distrust();
            assertNotSame(held.snapshot(), use("a", 10));
            assertTrue(isOpen(held.snapshot()));
        }
        assertOnDisk("a2");
    }

    @Test
    void aDeletedShardIsClosed() throws IOException {
        Snapshot deleted = use("a", 0);
        Snapshot kept = use("b", 0);
        FileUtil.fullyDelete(folder.resolve("a1").toFile());
        cache.dropDeleted();
        assertFalse(isOpen(deleted));
        assertTrue(isOpen(kept));
    }

    @Test
    void tasksShareOneOpeningAndEndWithinTheBound() throws Exception {
        try (ExecutorService tasks = Executors.newFixedThreadPool(6)) {
            Callable<Snapshot> same = () -> use("a", 40);
            for (Future<Snapshot> task : tasks.invokeAll(Collections.nCopies(6, same))) {
                assertTrue(isOpen(task.get()));
            }
            assertEquals(1, opened.get());
            List<Callable<Snapshot>> mixed = new SplittableRandom(1)
                    .ints(100, 0, 5)
                    .<Callable<Snapshot>>mapToObj(i -> () -> use(i + "-", 40))
                    .toList();
            for (Future<Snapshot> task : tasks.invokeAll(mixed)) {
                task.get();
            }
        }
        assertEquals(2, folder.toFile().list().length);
    }
}
