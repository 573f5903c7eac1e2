package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreException;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores whose segments stay on the device, as a program uses them. */
class ResidentStoreTest {
    private static final byte[] TEXT = Samples.bytes(new SplittableRandom(1), 1 << 20);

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
            snapshot.countMatches(samples(2, 32, false));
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
        long uploaded = checkTraffic(folder);
        assertEquals(Budget.of(Driver.device()).hostPages(), uploaded < TEXT.length, uploaded + " bytes");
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
        Query query = samples(64, 32, false);
        byte[] text = Arrays.copyOf(TEXT, 200_000);
        add(folder, text);
        add(folder, text);
        long before = residentBytes();
        try (Store store = open(folder, Backend.OPENCL)) {
            Snapshot snapshot = store.snapshot();
            assertTrue(isOnDevice(snapshot.find(query)));
            List<Match> found = new ArrayList<>();
            snapshot.search(query, match -> {
                if (found.isEmpty()) {
                    try (Store other = Store.open(folder);
                            StoreWriter writer = other.writer()) {
                        writer.compact();
                    }
                    snapshot.close();
                    assertTrue(residentBytes() > before + 2L * text.length);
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
    void tooManyMatchesToSortAreLeftToAnEngine() throws IOException {
        byte[] fewZeros = Arrays.copyOf(TEXT, 300_000);
        Arrays.fill(fewZeros, 0, 17_000, (byte) 0);
        add(folder, fewZeros);
        add(folder, new byte[100_000]);
        try (Store store = open(folder, Backend.OPENCL);
                Snapshot snapshot = store.snapshot()) {
            Search zeros = snapshot.find(Query.of(new byte[8]));
            assertTrue(isOnDevice(zeros.ids(0, 1)));
            assertFalse(isOnDevice(zeros.ids(0, 1).limit(1)));
            assertFalse(isOnDevice(zeros.ids(1, 2)));
            assertEquals(99_993, zeros.ids(1, 2).matches().size());
        }
    }

    private static boolean isOnDevice(Search search) throws IOException {
        return search.explain().contains("on the device");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void deletedRecordsAndTheEndsOfRecordsHideMatchesAsOnTheCpu(int bits) throws IOException {
        SplittableRandom random = new SplittableRandom(bits);
        int symbol = bits / Byte.SIZE;
        StoreSettings settings =
                StoreSettings.builder().field(GaloisField.of(bits)).build();
        int[] ends = {0, 50, 50, 300, 150_000, 150_040, 150_100, 290_000, 290_500};
        Query.Builder patterns = Query.builder();
        try (Store store = Store.create(folder, settings);
                StoreWriter writer = store.writer()) {
            for (int i = 1; i < ends.length; i++) {
                writer.add("", Arrays.copyOfRange(TEXT, ends[i - 1] * symbol, ends[i] * symbol));
                for (int start : new int[] {ends[i] - 40, ends[i] - 39, ends[i], random.nextInt(ends[i])}) {
                    patterns.pattern(Arrays.copyOfRange(TEXT, start * symbol, (start + 40) * symbol));
                }
            }
            writer.commit();
            writer.delete(2);
            writer.delete(4);
            writer.commit();
        }
        try (Store onDevice = open(folder, Backend.OPENCL);
                Store onCpu = open(folder, Backend.SCALAR);
                Snapshot snapshot = onDevice.snapshot();
                Snapshot reference = onCpu.snapshot()) {
            for (int mode = 0; mode < 4; mode++) {
                Query query =
                        patterns.useIndex(mode < 2).ignoreCase(mode % 2 == 0).build();
                assertEquals(mode >= 2, isOnDevice(snapshot.find(query)));
                assertFalse(reference.search(query).isEmpty());
                assertEquals(reference.search(query), snapshot.search(query));
                assertEquals(
                        reference.find(query).ids(4, 7).newestFirst().matches(),
                        snapshot.find(query).ids(4, 7).newestFirst().matches());
            }
        }
    }

    private Path segmentFile() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".seg"))
                    .findAny()
                    .orElseThrow();
        }
    }

    @Test
    void damageFailsOnlyTheSearchesThatReadIt() throws IOException {
        add(folder, Arrays.copyOf(TEXT, 300_000));
        byte[] file = Files.readAllBytes(segmentFile());
        file[200_000] ^= 1;
        Files.write(segmentFile(), file);
        try (Store store = open(folder, Backend.OPENCL);
                Snapshot snapshot = store.snapshot()) {
            assertEquals(List.of(new Match(0, 0, 100, 0)), snapshot.search(Query.of(Arrays.copyOf(TEXT, 100))));
            assertEquals(
                    StoreException.Reason.DAMAGED,
                    assertThrows(StoreException.class, () -> snapshot.search(samples(1, 32, false)))
                            .reason());
        }
    }

    @Test
    void aPartialCopyIsNotFetchedForTheDevice() throws IOException {
        add(folder, Arrays.copyOf(TEXT, 600_000));
        AtomicLong fetched = new AtomicLong();
        Execution onDevice = Execution.builder().backend(Backend.OPENCL).build();
        try (Snapshot snapshot = Snapshot.open(folder, onDevice, (_, _, bytes) -> fetched.addAndGet(bytes))) {
            assertEquals(1, snapshot.search(Query.of(Arrays.copyOf(TEXT, 100))).size());
            assertTrue(fetched.get() < 200_000, fetched + " bytes");
        }
    }
}
