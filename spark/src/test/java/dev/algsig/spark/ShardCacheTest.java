package dev.algsig.spark;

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

    private ShardCache.Lease acquire(String name, long bytes) throws IOException {
        return cache.acquire(name, bytes, () -> {
            Path path = folder.resolve(name + opened.incrementAndGet());
            try (Store store = Store.create(path)) {
                return new ShardCache.Opened(store.snapshot(), path, bytes > 0);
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
            return snapshot.count(Query.of("x")) == 0;
        } catch (IllegalStateException _) {
            return false;
        }
    }

    private void assertOnDisk(String... names) {
        assertEquals(Set.of(names), Set.of(folder.toFile().list()));
    }

    @Test
    void theLeastRecentlyUsedMakesRoom() throws IOException {
        Snapshot a = use("a", 40);
        Snapshot b = use("b", 40);
        assertSame(a, use("a", 40));
        use("c", 40);
        assertOnDisk("a1", "c3");
        assertFalse(isOpen(b));
    }

    @Test
    void roomIsMadeBeforeTheCopy() throws IOException {
        use("a", 60);
        assertThrows(
                IOException.class,
                () -> cache.acquire("b", 60, () -> {
                    assertOnDisk();
                    throw new IOException("the download broke off");
                }));
        // The failure has given its room back.
        use("c", 100);
        assertOnDisk("c2");
    }

    @Test
    void aShardInUseStays() throws IOException {
        try (ShardCache.Lease held = acquire("a", 80)) {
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
        for (String name : List.of("c", "d", "e", "f")) {
            use(name, 0);
        }
        assertFalse(isOpen(first));
        assertOnDisk("a1", "c3", "d4", "e5", "f6");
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
