package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stores whose segments stay on the device, as a program uses them. */
class ResidentStoreTest {
    private static final byte[] TEXT = Samples.bytes(new SplittableRandom(1), 2 << 20);

    @TempDir
    Path folder;

    @BeforeAll
    static void requireDriver() {
        Driver.require();
    }

    private static OpenClKernels kernels() {
        return (OpenClKernels) Dispatcher.of("opencl").kernels(Operation.SCAN, 0);
    }

    private static long residentBytes() {
        return ((ResidentKernels) kernels().segmentKernels()).residentBytes();
    }

    private static Store open(Path path, Backend backend) throws IOException {
        return Store.open(path, Execution.builder().backend(backend).build());
    }

    private static void add(Path path, byte[] record) throws IOException {
        try (Store store = Store.exists(path) ? Store.open(path) : Store.create(path, StoreSettings.defaults());
                StoreWriter writer = store.writer()) {
            writer.add("", record);
            writer.commit();
        }
    }

    private static Query samples(int count, int length, boolean useIndex) {
        Query.Builder query = Query.builder().useIndex(useIndex);
        new SplittableRandom(count)
                .ints(count, 0, TEXT.length - length)
                .forEach(start -> query.pattern(Arrays.copyOfRange(TEXT, start, start + length)));
        return query.build();
    }

    /** Holds the target O2, and returns the bytes that the first search moved. */
    private static long checkTraffic(Path path) throws IOException {
        add(path, TEXT);
        try (Store onDevice = open(path, Backend.OPENCL);
                Store onCpu = open(path, Backend.SCALAR);
                Snapshot snapshot = onDevice.snapshot();
                Snapshot reference = onCpu.snapshot()) {
            Traffic start = kernels().traffic();
            snapshot.count(samples(2, 32, false));
            long first = kernels().traffic().since(start).bytes();
            for (Query query : List.of(samples(1, 32, false), samples(64, 32, false), samples(10_000, 32, true))) {
                List<Match> found = new ArrayList<>();
                Traffic before = kernels().traffic();
                SearchStats stats = snapshot.search(query, found::add);
                Traffic traffic = kernels().traffic().since(before);

                assertEquals(reference.search(query), found);
                assertEquals(Backend.OPENCL, stats.backend());
                assertEquals(query.usesIndex(), stats.usedIndex());
                assertEquals(1, traffic.launches());
                long payload = 32L * query.size() + (long) Long.BYTES * found.size();
                assertTrue(traffic.bytes() <= (64 << 10) + 4 * payload, traffic + " for " + payload);
            }
            return first;
        }
    }

    @Test
    void aSecondSearchMovesOnlyItsPatternsAndMatches() throws IOException {
        checkTraffic(folder);
    }

    static final class Discrete {
        private Discrete() {}

        public static void main(String[] arguments) throws IOException {
            System.out.print(checkTraffic(Path.of(System.getProperty("store"))));
        }
    }

    @Test
    void thatAlsoHoldsOnADeviceWithMemoryOfItsOwn() throws Exception {
        String uploaded = Child.run(
                folder, Discrete.class, Map.of("ALGSIG_OPENCL_DISCRETE", "true"), "-Dstore=" + folder.resolve("store"));
        assertTrue(Long.parseLong(uploaded) > TEXT.length, uploaded);
    }

    @Test
    void aSegmentStaysWhileASearchUsesItThoughItIsMergedAwayAndClosed() throws IOException {
        Query query = samples(20, 32, false);
        add(folder, TEXT);
        add(folder, TEXT);
        long before = residentBytes();
        try (Store store = open(folder, Backend.OPENCL)) {
            Snapshot snapshot = store.snapshot();
            assertTrue(snapshot.find(query).explain().contains("on the device"));
            List<Match> found = new ArrayList<>();
            snapshot.search(query, match -> {
                if (found.isEmpty()) {
                    try (Store other = Store.open(folder);
                            StoreWriter writer = other.writer()) {
                        writer.compact();
                    }
                    snapshot.close();
                    assertTrue(residentBytes() > before + 2L * TEXT.length);
                }
                return found.add(match);
            });
            assertFalse(found.isEmpty());
            try (Snapshot merged = store.snapshot()) {
                assertEquals(1, merged.segmentCount());
                assertEquals(found, merged.search(query));
            }
        }
        assertEquals(before, residentBytes());
    }

    @Test
    void tooManyMatchesForALimitAreLeftToAnEngine() throws IOException {
        add(folder, new byte[100_000]);
        try (Store store = open(folder, Backend.OPENCL);
                Snapshot snapshot = store.snapshot()) {
            Query query = Query.of(new byte[2]);
            assertFalse(snapshot.find(query).limit(1).explain().contains("on the device"));
            assertEquals(99_999, snapshot.find(query).limit(1).matches().size());
            assertEquals(99_999, snapshot.find(query).matches().size());
        }
    }
}
