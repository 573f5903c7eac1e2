package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentCacheTest {
    private final AtomicInteger releases = new AtomicInteger();
    private final SegmentCache<Copy> cache =
            new SegmentCache<>(40, segment -> new Copy(segment.text().bytes(), releases));

    private record Copy(long bytes, AtomicInteger releases) implements SegmentCache.Copy {
        @Override
        public boolean isPlaced() {
            return true;
        }

        @Override
        public void release() {
            releases.incrementAndGet();
        }
    }

    private static DeviceSegment segment(int bytes) {
        return new DeviceSegment(LogTables.of(8, 2), MemorySegment.NULL, (_, _) -> {}, new Range(0, bytes), Range.NONE);
    }

    private static List<DeviceSegment> segments(int count) {
        return Stream.generate(() -> segment(10)).limit(count).toList();
    }

    /** Requests each segment some times in a row, and returns how many requests were served. */
    private int visit(List<DeviceSegment> segments, int times) {
        int served = 0;
        for (DeviceSegment segment : segments) {
            for (int i = 0; i < times; i++) {
                try (SegmentCache<Copy>.Lease lease = cache.lease(segment)) {
                    served += lease == null ? 0 : 1;
                    assertTrue(cache.usedBytes() <= 40);
                }
            }
        }
        return served;
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "5, 3", "7, 2", "40, 1", "40, 4"})
    void aCyclicScanOfMoreThanFitsEvictsNothing(int count, int requestsForAVisit) {
        List<DeviceSegment> segments = segments(count);
        for (int round = 0; round < 200; round++) {
            assertEquals(4 * requestsForAVisit, visit(segments, requestsForAVisit));
        }
        assertEquals(0, releases.get());
    }

    @Test
    void segmentsThatAreNoLongerSearchedGiveWay() {
        List<DeviceSegment> old = segments(4);
        List<DeviceSegment> fresh = List.of(segment(25), segment(15));
        for (int round = 0; round < 1000; round++) {
            visit(old, 1);
        }
        for (int round = 0; round < 60; round++) {
            visit(fresh, 1);
        }
        assertEquals(2, visit(fresh, 1));
        assertEquals(4, releases.get());
    }

    @Test
    void nothingIsEvictedThatIsInUseOrWouldNotMakeRoom() {
        DeviceSegment busy = segment(30);
        DeviceSegment wanted = segment(20);
        visit(segments(1), 1);
        try (var _ = cache.lease(busy)) {
            assertEquals(0, visit(List.of(wanted), 100));
            assertEquals(0, releases.get());
        }
        assertEquals(1, visit(List.of(wanted), 1));
        assertFalse(cache.holds(busy));
    }

    @Test
    void closingASegmentWaitsForItsSearchesEvenIfInterrupted() throws InterruptedException {
        DeviceSegment segment = segment(10);
        Thread closer = new Thread(() -> {
            Thread.currentThread().interrupt();
            segment.close();
        });
        try (var _ = cache.lease(segment)) {
            closer.start();
            while (cache.holds(segment)) {
                Thread.sleep(1);
            }
            assertNull(cache.lease(segment));
            assertTrue(closer.isAlive());
            assertEquals(0, releases.get());
        }
        closer.join();
        assertEquals(1, releases.get());
        assertEquals(0, cache.usedBytes());
        assertThrows(IllegalStateException.class, () -> cache.lease(segment));
    }

    @Test
    void discardingAllSparesACopyOnlyWhileItIsInUse() {
        List<DeviceSegment> segments = segments(3);
        visit(segments, 1);
        try (var _ = cache.lease(segments.getFirst())) {
            cache.discardAll();
            assertEquals(10, cache.usedBytes());
        }
        assertEquals(3, releases.get());
        assertEquals(3, visit(segments, 1));
    }

    @Test
    void manyThreadsKeepToTheBudgetAndReleaseEachCopyOnce() throws Exception {
        AtomicLong onDevice = new AtomicLong();
        class Counted implements SegmentCache.Copy {
            private final AtomicBoolean placed = new AtomicBoolean();
            private volatile boolean released;

            void use() {
                assertTrue(placed.getAndSet(true) || onDevice.addAndGet(bytes()) <= 40);
                assertFalse(released);
            }

            @Override
            public long bytes() {
                return 10;
            }

            @Override
            public boolean isPlaced() {
                return placed.get();
            }

            @Override
            public void release() {
                released = true;
                onDevice.addAndGet(-bytes());
            }
        }
        List<DeviceSegment> common = segments(12);
        try (SegmentCache<Counted> shared = new SegmentCache<>(40, _ -> new Counted());
                ExecutorService threads = Executors.newFixedThreadPool(8)) {
            Callable<Void> searches = () -> {
                for (int i = 0; i < 300; i++) {
                    try (DeviceSegment own = segment(10);
                            SegmentCache<Counted>.Lease lease = shared.lease(i % 5 == 0 ? own : common.get(i / 25))) {
                        if (lease != null) {
                            lease.copy.use();
                        }
                        if (i % 97 == 0) {
                            shared.discardAll();
                        }
                    }
                }
                return null;
            };
            for (Future<Void> thread : threads.invokeAll(Collections.nCopies(8, searches))) {
                thread.get();
            }
        }
        assertEquals(0, onDevice.get());
    }

    @Test
    void aDiscardedCopyGoesWithItsLastUserAndIsMadeAnew() {
        DeviceSegment segment = segment(10);
        Copy spoiled;
        try (SegmentCache<Copy>.Lease other = cache.lease(segment)) {
            spoiled = other.copy;
            try (SegmentCache<Copy>.Lease failed = cache.lease(segment)) {
                failed.discard();
            }
            assertNull(cache.lease(segment));
            assertEquals(0, releases.get());
        }
        assertEquals(1, releases.get());
        assertNotSame(spoiled, cache.lease(segment).copy);
    }
}
