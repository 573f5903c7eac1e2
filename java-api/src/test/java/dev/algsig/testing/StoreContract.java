package dev.algsig.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A store on one backend, against a naive search. Each backend's module extends this class. */
public abstract class StoreContract {
    protected abstract Backend backend();

    private Store create(Path folder, StoreSettings settings, int threads, List<byte[]> records) throws IOException {
        Store store = Store.create(
                folder,
                settings,
                Execution.builder().backend(backend()).threads(threads).build());
        try (StoreWriter writer = store.writer()) {
            for (byte[] record : records) {
                writer.add("", record);
            }
            writer.commit();
        }
        return store;
    }

    @Test
    public void everyIndexAndPlanGivesTheNaiveMatches(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int bits = random.nextInt(3) == 0 ? 16 : 8;
            StoreSettings.Builder settings = StoreSettings.builder()
                    .field(random.nextBoolean() ? GaloisField.of(bits) : GaloisField.of(bits, 16 * bits))
                    .index(random.nextBoolean() ? IndexKind.SPARSE : IndexKind.DENSE);
            if (random.nextBoolean()) {
                settings.minPattern(1 + Samples.skewed(random, 200));
            }
            Corpus corpus = Corpus.random(random, bits, 100_000);
            try (Store store = create(folder.resolve("s" + seed), settings.build(), 2, corpus.records());
                    Snapshot snapshot = store.snapshot()) {
                snapshot.check();
                for (int i = 0; i < 10; i++) {
                    Query query = corpus.query(random).useIndex(i > 1).build();
                    assertEquals(corpus.matches(query), snapshot.search(query), "seed " + seed + ", query " + i);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "8, 4", "16, 2"})
    public void findsMatchesAcrossEveryChunkAndBlockEdge(int bits, int threads, @TempDir Path folder)
            throws IOException {
        int size = bits / 8;
        byte[] text = Samples.bytes(new SplittableRandom(bits), (2_200_000 * size));
        StoreSettings settings =
                StoreSettings.builder().field(GaloisField.of(bits)).build();
        try (Store store = create(folder, settings, threads, List.of(text));
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            for (int edge : new int[] {(96 << 10) / size, 1 << 18, 1 << 20, 1 << 21}) {
                for (int length : new int[] {8, 40, 300}) {
                    for (int start : new int[] {edge - length, edge - length + 1, edge - length / 2, edge - 1, edge}) {
                        byte[] pattern = Arrays.copyOfRange(text, start * size, (start + length) * size);
                        for (int mode = 0; mode < 3; mode++) {
                            Query query = Query.builder()
                                    .pattern(pattern)
                                    .useIndex(mode == 0)
                                    .ignoreCase(mode == 2)
                                    .build();
                            assertEquals(
                                    List.of(new Match(0, start, start + length, 0)),
                                    snapshot.search(query),
                                    "mode " + mode);
                        }
                    }
                }
            }
        }
    }

    @Test
    public void aBatchOfLookupsGivesTheNaiveMatches(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        // Text of few words, so that buckets are long and joins have work to do.
        List<byte[]> words =
                Stream.generate(() -> Samples.bytes(random, 12)).limit(20).toList();
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        random.ints(8000, 0, words.size()).forEach(word -> written.writeBytes(words.get(word)));
        byte[] text = written.toByteArray();
        Query.Builder patterns = Query.builder();
        random.ints(150, 0, text.length - 60).forEach(at -> patterns.pattern(Arrays.copyOfRange(text, at, at + 60)));
        Query query = patterns.build();

        try (Store store = create(folder, StoreSettings.defaults(), 1, List.of(text));
                Snapshot snapshot = store.snapshot()) {
            List<Match> found = new ArrayList<>();
            SearchStats stats = snapshot.search(query, found::add);
            assertEquals(Corpus.matches(query, 8, 0, RecordKind.TEXT, text), found);
            assertTrue(stats.usedIndex());
            assertEquals(backend(), stats.backend());
            assertTrue(
                    stats.entries() > 2 * stats.candidates() && stats.candidates() >= stats.matches(),
                    stats.toString());
        }
    }
}
