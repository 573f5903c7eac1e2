package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.StoreQueryContract;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreQueryTest extends StoreQueryContract {
    @Override
    protected StoreSettings.Builder settings(SplittableRandom random) {
        IndexKind index = List.of(IndexKind.values()).get(random.nextInt(IndexKind.values().length));
        StoreSettings.Builder settings = StoreSettings.builder().index(index);
        return index == IndexKind.SPARSE && random.nextBoolean() ? settings.minPattern(5) : settings;
    }

    @Test
    void theMethodsOfTheFirstReleaseIgnoreAnInterrupt(@TempDir Path folder) throws IOException {
        try (Store store = Stores.create(folder, "some text");
                Snapshot snapshot = store.snapshot()) {
            Thread.currentThread().interrupt();
            assertEquals(1, snapshot.countMatches(Query.of("text")));
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void resultsStayReadableInAHandlerWhoseSnapshotIsClosed(@TempDir Path folder) throws IOException {
        Snapshot snapshot;
        try (Store store = Stores.create(folder, "one text", "two texts")) {
            snapshot = store.snapshot();
        }
        List<Result> results = new ArrayList<>();
        snapshot.find(Query.of("text")).forEach(result -> {
            snapshot.close();
            assertTrue(result.text().contains("text"));
            return results.add(result);
        });
        assertEquals(2, results.size());
        assertThrows(IllegalStateException.class, results.getFirst()::text);
    }

    @Test
    void aSearchOfOneRecordDoesNotCheckEveryMatchInItsSegment(@TempDir Path folder) throws IOException {
        String[] records = IntStream.range(0, 900)
                .mapToObj(i -> Stores.words(i, 100) + " connection reset by peer")
                .toArray(String[]::new);
        try (Store store = Stores.create(folder, records);
                Snapshot snapshot = store.snapshot()) {
            SearchStats stats = snapshot.find(Query.of("connection reset by peer"))
                    .ids(450, 451)
                    .forEachMatch(_ -> true);
            assertTrue(stats.matches() == 1 && stats.candidates() < 100, stats.toString());
        }
    }

    @Test
    void emptyRecordsDoNotAllShareOneBlock() throws IOException {
        Batch empty = Batch.of(MemorySegment.ofArray(new byte[0]), new long[200_001]);
        SearchStats stats = Search.of(Query.not(Query.of("a")), empty).forEach(_ -> true);
        assertEquals(4, stats.blocks());
    }
}
