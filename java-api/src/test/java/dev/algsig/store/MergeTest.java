package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.io.Disk;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When background merges run, fail and end. {@link StoreModelTest} checks what they do to the records. */
@Timeout(120)
class MergeTest {
    private static final StoreSettings UNINDEXED =
            StoreSettings.builder().index(IndexKind.NONE).build();

    /** Four records of this size make a merge that a closing writer does not wait for. */
    private static final int LARGE = 1_200_000;

    /** Holds up a background merge once it has written its segment. */
    private static final class PausingDisk extends Disk {
        final Semaphore reached = new Semaphore(0);
        final Semaphore resume = new Semaphore(0);

        @Override
        public void sync(Path file, FileChannel writer) {
            if (Thread.currentThread().getName().equals("algsig-merge")
                    && file.toString().endsWith(".seg")) {
                reached.release();
                resume.acquireUninterruptibly();
            }
        }
    }

    @TempDir
    Path folder;

    private static void commit(StoreWriter writer, int times, int bytes) throws IOException {
        for (int i = 0; i < times; i++) {
            writer.add("n", new byte[bytes]);
            writer.commit();
        }
    }

    private void assertSegments(int expected, Store store) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            assertEquals(expected, snapshot.segmentCount());
        }
        assertEquals(
                expected + 2, Stores.files(folder).size(), Stores.files(folder).toString());
    }

    @Test
    void commitsGoOnBesideAMergeWhichPublishesNothingUncommitted() throws Exception {
        Store.create(folder, UNINDEXED).close();
        PausingDisk pausing = new PausingDisk();
        try (Store store = Stores.open(folder, pausing);
                StoreWriter writer = store.writer()) {
            try {
                commit(writer, 4, 100_000);
                pausing.reached.acquire();
                writer.delete(0);
                writer.commit();
                writer.replace(1, Content.of("pending"));
                writer.setCommitData(new byte[] {1});
                assertEquals(1, writer.mergeStats().running());
            } finally {
                pausing.resume.release(100);
            }
            writer.awaitMerges();
            MergeStats stats = writer.mergeStats();
            assertTrue(
                    stats.running() == 0 && stats.finished() == 1 && stats.mergedBytes() > 400_000, stats.toString());
            try (Snapshot merged = store.snapshot()) {
                assertEquals(
                        List.of(6L, 3L, 1, 0),
                        List.of(merged.generation(), merged.size(), merged.segmentCount(), merged.commitData().length));
                assertEquals(100_000, merged.get(1).orElseThrow().length());
            }
            writer.commit();
        }
        assertEquals(Set.of(1L, 2L, 3L), Stores.checked(folder).keySet());
        assertEquals("pending", Stores.checked(folder).get(1L));
    }

    @Test
    void aMergeDoesNotBringBackWhatASizeLimitDropped() throws Exception {
        Store.create(folder, UNINDEXED).close();
        PausingDisk pausing = new PausingDisk();
        long limit = 320_000;
        try (Store store = Stores.open(folder, pausing);
                StoreWriter writer = store.writer()) {
            try {
                commit(writer, 4, 100_000);
                pausing.reached.acquire();
                assertEquals(1, writer.keepNewest(limit));
                writer.commit();
            } finally {
                pausing.resume.release(100);
            }
            writer.awaitMerges();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(3, snapshot.size());
                assertTrue(snapshot.fileBytes() <= limit, snapshot.fileBytes() + " of " + limit);
            }
        }
    }

    @Test
    void laterRecordsDoNotCountAgainstASizeLimit() throws IOException {
        try (Store store = Store.create(folder, UNINDEXED);
                StoreWriter writer = store.writer(_ -> {})) {
            commit(writer, 4, 100_000);
            assertEquals(0, writer.keepNewest(420_000));
            writer.commit();
            for (int i = 0; i < 100; i++) {
                writer.add("n", new byte[20_000]);
            }
            writer.delete(50);
            writer.commit();
            writer.awaitMerges();
            assertEquals(1, writer.mergeStats().finished(), "one deleted record is not worth a rewriting");
        }
    }

    @Test
    void aMergeWithoutRoomFailsNoCommitAndIsNotRetriedAtOnce() throws IOException {
        Store.create(folder).close();
        Disk nearlyFull = new Disk() {
            @Override
            public long room(Path directory) {
                return 100_000;
            }
        };
        try (Store store = Stores.open(folder, nearlyFull);
                StoreWriter writer = store.writer()) {
            commit(writer, 4, 100);
            for (int i = 0; i < 100; i++) {
                writer.commit();
                writer.awaitMerges();
            }
            assertTrue(writer.mergeStats().failed() < 10);
            assertTrue(
                    writer.mergeStats().lastFailure().orElseThrow().getMessage().contains("no room to merge"));
            writer.delete(0);
            commit(writer, 1, 100);
            assertSegments(4, store);
        }
        try (Store store = Store.open(folder)) {
            store.writer().close();
            assertSegments(4, store);
            Stores.add(store);
            assertSegments(1, store);
        }
    }

    @Test
    void aSweepThatFailsLosesNoMergeAndTheNextOneCatchesUp() throws IOException {
        Store.create(folder).close();
        AtomicInteger syncsLeft = new AtomicInteger(Integer.MAX_VALUE);
        Disk failingOnce = new Disk() {
            @Override
            public void syncDirectory(Path directory) throws IOException {
                if (syncsLeft.getAndDecrement() == 0) {
                    throw new IOException("Input/output error");
                }
            }
        };
        try (Store store = Stores.open(folder, failingOnce);
                StoreWriter writer = store.writer(_ -> {})) {
            commit(writer, 4, 100);
            // The merge's commit syncs the folder twice, and its sweep does so next.
            syncsLeft.set(2);
            writer.awaitMerges();
            assertEquals(
                    "0 merges running, 1 finished, 0 failed",
                    writer.mergeStats().toString());
            assertEquals(4 + 1 + 2, Stores.files(folder).size());
            commit(writer, 1, 100);
            assertSegments(2, store);
        }
        assertEquals(5, Stores.checked(folder).size());
    }

    @Test
    void anExecutorThatRefusesOrNeverRunsHoldsNothingUp() throws IOException {
        try (Store store = Store.create(folder)) {
            try (StoreWriter writer = store.writer(_ -> {
                throw new RejectedExecutionException();
            })) {
                commit(writer, 4, 100);
                assertEquals(
                        RejectedExecutionException.class,
                        writer.mergeStats().lastFailure().orElseThrow().getClass());
                writer.stopMerges();
            }
            List<Runnable> late = new ArrayList<>();
            try (StoreWriter writer = store.writer(late::add)) {
                commit(writer, 1, 100);
                assertSegments(5, store);
                writer.awaitMerges();
                assertSegments(1, store);
                commit(writer, 3, 100);
                writer.compact();
            }
            late.forEach(Runnable::run);
            assertEquals(2, late.size());
            assertSegments(1, store);
        }
    }

    @Test
    void anInterruptedWaitLeavesTheMergeForTheNext() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer(_ -> {})) {
            commit(writer, 4, 100);
            Thread.currentThread().interrupt();
            assertThrows(InterruptedIOException.class, writer::awaitMerges);
            assertTrue(Thread.interrupted());
            assertSegments(4, store);
            writer.awaitMerges();
            assertSegments(1, store);
        }
    }

    @Test
    void mergingCanBeSwitchedOff() throws IOException {
        try (Store store = Store.create(folder)) {
            try (StoreWriter writer = store.writer()) {
                writer.stopMerges();
                commit(writer, 9, 100);
                writer.awaitMerges();
            }
            assertSegments(9, store);
        }
    }

    @Test
    void aMergeThatIsAbandonedHalfWayLeavesNothing() throws Exception {
        Store.create(folder, UNINDEXED).close();
        Semaphore reached = new Semaphore(0);
        Thread closer = Thread.currentThread();
        Disk slow = new Disk() {
            @Override
            public FileChannel create(Path file) throws IOException {
                if (Thread.currentThread() != closer) {
                    reached.release();
                    while (reached.availablePermits() > 0 || closer.getState() != Thread.State.WAITING) {
                        LockSupport.parkNanos(100_000);
                    }
                }
                return super.create(file);
            }
        };
        try (Store store = Stores.open(folder, slow)) {
            StoreWriter writer = store.writer();
            commit(writer, 4, LARGE);
            while (!reached.tryAcquire()) {
                LockSupport.parkNanos(100_000);
            }
            writer.close();
            assertEquals(
                    "0 merges running, 0 finished, 0 failed",
                    writer.mergeStats().toString());
            assertSegments(4, store);
        }
    }

    @Test
    void aWriterForEachCommitStillLeavesFewSegments() throws IOException {
        try (Store store = Store.create(folder, UNINDEXED)) {
            for (int i = 1; i <= 8; i++) {
                try (StoreWriter writer = store.writer(_ -> {})) {
                    commit(writer, 1, LARGE);
                }
                assertSegments(i < 8 ? i : 1, store);
            }
            for (int i = 0; i < 40; i++) {
                try (StoreWriter writer = store.writer()) {
                    commit(writer, 1, 50_000);
                }
            }
            assertSegments(5, store);
        }
    }

    @Test
    void aMergeThatMakesAnotherDueDoesNotCallTheExecutor() throws IOException {
        try (Store store = Store.create(folder, UNINDEXED)) {
            try (StoreWriter writer = store.writer()) {
                writer.stopMerges();
                commit(writer, 63, 1000);
            }
            List<Runnable> tasks = new ArrayList<>();
            try (StoreWriter writer = store.writer(tasks::add)) {
                commit(writer, 1, 1000);
                tasks.getFirst().run();
                assertEquals(1, tasks.size());
                assertEquals(0, writer.mergeStats().running());
            }
        }
    }

    @Test
    void anInterruptDoesNotPartCommitDataFromItsRecords() throws IOException {
        try (Store store = Store.create(folder, UNINDEXED);
                StoreWriter writer = store.writer()) {
            Thread.currentThread().interrupt();
            try {
                writer.setCommitData(new byte[] {7});
            } finally {
                Thread.interrupted();
            }
            assertEquals(7, writer.commitData()[0]);
        }
    }
}
