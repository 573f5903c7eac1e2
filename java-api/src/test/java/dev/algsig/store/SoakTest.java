package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A service in miniature, whose data turns over many times. {@code -Dsoak.commits} sets its length. */
@Tag("huge")
@EnabledOnOs(OS.LINUX)
class SoakTest {
    private record Usage(long heap, long mappings, long descriptors, long disk) {}

    private static final int COMMITS = Integer.getInteger("soak.commits", 10_000);
    private static final int SAMPLES = 20;
    private static final long KEPT_BYTES = 8 << 20;

    @TempDir
    Path folder;

    @TempDir
    Path backup;

    @Test
    void heapMappingsDescriptorsAndDiskStayFlat() throws Exception {
        Batch lines = Batch.copyOf(Stores.log(400).stream()
                .map(line -> line.getBytes(StandardCharsets.UTF_8))
                .toList());
        List<Usage> samples = new ArrayList<>();
        AtomicBoolean done = new AtomicBoolean();
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer();
                SharedSnapshot shared = SharedSnapshot.of(store);
                ExecutorService threads = Executors.newCachedThreadPool()) {
            Callable<Void> reader = () -> {
                for (; !done.get(); Thread.sleep(5)) {
                    try (Snapshot snapshot = shared.acquire()) {
                        for (Result result : snapshot.find(Query.of("worker-3"))
                                .newestFirst()
                                .limit(50)
                                .results()) {
                            assertTrue(result.text().contains("worker-3"));
                        }
                    }
                }
                return null;
            };
            Callable<Void> appender = () -> {
                for (int i = 0; i < COMMITS / SAMPLES / 2; i++) {
                    writer.addAll("app.log:1", lines, RecordKind.TEXT);
                    writer.keepNewest(KEPT_BYTES);
                    writer.commit();
                    shared.refresh();
                }
                return null;
            };
            List<Future<Void>> readers = List.of(threads.submit(reader), threads.submit(reader));
            try {
                while (samples.size() < SAMPLES) {
                    List<Future<Void>> appenders = List.of(threads.submit(appender), threads.submit(appender));
                    Stores.backUp(store, backup);
                    for (Future<Void> appended : appenders) {
                        appended.get();
                    }
                    writer.awaitMerges();
                    samples.add(usage());
                }
            } finally {
                done.set(true);
            }
            for (Future<Void> read : readers) {
                read.get();
            }
            assertEquals(Optional.empty(), writer.mergeStats().lastFailure());
        }
        samples.forEach(System.out::println);
        assertFlat(samples, Usage::heap, 4 << 20);
        assertFlat(samples, Usage::mappings, 20);
        assertFlat(samples, Usage::descriptors, 5);
        assertTrue(samples.stream().allMatch(usage -> usage.disk() < 1.01 * KEPT_BYTES), samples.toString());
        assertEquals(0, Stores.mappings(folder));
        assertFalse(Stores.checked(backup).isEmpty());
    }

    private Usage usage() throws IOException {
        System.gc();
        long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        long disk = Stores.files(folder).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
        return new Usage(
                heap,
                Stores.mappings(folder),
                Stores.files(Path.of("/proc/self/fd")).size(),
                disk);
    }

    /** Compares the least values, since a reader that lags holds an old commit for a moment. A leak raises those too. */
    private static void assertFlat(List<Usage> samples, ToLongFunction<Usage> figure, long slack) {
        long early = samples.stream().limit(SAMPLES / 2).mapToLong(figure).min().orElseThrow();
        long late = samples.stream().skip(SAMPLES / 2).mapToLong(figure).min().orElseThrow();
        assertTrue(late <= early + slack, samples.toString());
    }
}
