package dev.algsig.store;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.index.TextBlock;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.source.Times;
import dev.algsig.testing.Corpus;
import dev.algsig.testing.NaiveQuery;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stores that are cut into blocks and searched through the block index. The module of the codec runs these on packed ones. */
class BlocksTest {
    @TempDir
    Path folder;

    StoreSettings.Builder settings() {
        return StoreSettings.builder().index(IndexKind.BLOCKS);
    }

    private static SearchStats assertFinds(Snapshot snapshot, Query query, List<String> records, int bits)
            throws IOException {
        List<Match> expected = new ArrayList<>();
        for (int id = 0; id < records.size(); id++) {
            expected.addAll(Corpus.matches(
                    query, bits, id, RecordKind.TEXT, records.get(id).getBytes(NaiveQuery.charset(bits))));
        }
        List<Match> found = new ArrayList<>();
        SearchStats stats = snapshot.search(query, found::add);
        assertEquals(expected, found, query.toString());
        return stats;
    }

    @ParameterizedTest
    @CsvSource({"8", "16"})
    void capitalsSkipTheBlocksOfSmallLetters(int bits) throws IOException {
        List<String> lines = new ArrayList<>(Stores.log(10_000));
        for (int id = 500; id < lines.size(); id += 1000) {
            lines.set(id, "pm_resume");
        }
        lines.set(1000, "PM_RESUME");
        lines.set(2000, "Pm_ReSUME");

        try (Store store = Stores.create(
                        folder, settings().field(GaloisField.of(bits)).build(), lines.toArray(String[]::new));
                Snapshot snapshot = store.snapshot()) {
            assertEquals(
                    1, assertFinds(snapshot, Query.of("PM_RESUME"), lines, bits).blocks());
            assertEquals(
                    1, assertFinds(snapshot, Query.of("Pm_ReSUME"), lines, bits).blocks());
            assertEquals(
                    10,
                    assertFinds(snapshot, Query.of("pm_resume"), lines, bits).matches());
            Query anyCase =
                    Query.builder().pattern("pM_rEsUmE").ignoreCase(true).build();
            assertEquals(12, assertFinds(snapshot, anyCase, lines, bits).matches());
        }
    }

    @Test
    void literalsSetsCaseAndTreesReadOnlyTheirBlocks() throws IOException {
        List<String> lines = new ArrayList<>(Stores.log(10_000));
        lines.set(3000, "ΟΔΥΣΣΕΥΣ met PM_RESUME");
        lines.set(7000, "PM_RESUME #zq!");
        try (Store store = Stores.create(folder, settings().build(), lines.toArray(String[]::new));
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            Map<Query, Integer> blocks = Map.of(
                    Query.of("PM_RESUME"),
                    2,
                    Query.of("#zq!"),
                    1,
                    Query.of("absent word"),
                    0,
                    Query.of(List.of("met PM", "#zq!")),
                    2,
                    Query.builder().pattern("pm_resume").ignoreCase(true).build(),
                    2,
                    Query.builder().pattern("οδυσσευς").ignoreCase(true).build(),
                    1,
                    Query.of("PM_RESUME").and(Query.of("#zq!")).and(Query.of("!")),
                    1,
                    Query.of("PM_RESUME").and(Query.not(Query.of("met"))),
                    2);
            for (Map.Entry<Query, Integer> expected : blocks.entrySet()) {
                SearchStats stats = snapshot.find(expected.getKey()).forEach(_ -> true);
                assertTrue(
                        stats.usedIndex()
                                && stats.blocks() >= expected.getValue()
                                && stats.blocks() <= expected.getValue() + 1,
                        expected + ": " + stats);
            }
            assertEquals(
                    1,
                    assertFinds(
                                    snapshot,
                                    Query.builder()
                                            .pattern("οδυσσευς")
                                            .ignoreCase(true)
                                            .build(),
                                    lines,
                                    8)
                            .matches());
            assertFalse(assertFinds(snapshot, Query.of("served"), lines, 8).usedIndex());
            assertTrue(snapshot.find(Query.of("served"))
                            .newestFirst()
                            .limit(5)
                            .forEach(_ -> true)
                            .blocks()
                    <= 32);
            assertTrue(
                    snapshot.find(Query.of("PM_RESUME")).explain().contains("the block index serves 1 of 1 literal"));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, false", "16, false", "8, true"})
    void aMatchAcrossACutIsFoundWhateverItsLength(int bits, boolean dna) throws IOException {
        String text = dna
                ? new SplittableRandom(1)
                        .ints(400_000, 0, 4)
                        .mapToObj(base -> "ACGT".substring(base, base + 1))
                        .collect(Collectors.joining())
                : Stores.words(1, 60_000);
        int block = TextBlock.MAX_BYTES * 8 / bits;
        List<String> records =
                List.of("before", text, "", "x".repeat(block), "y".repeat(block + 1), "z".repeat(2 * block), "after");
        try (Store store = Stores.create(
                        folder, settings().field(GaloisField.of(bits)).build(), records.toArray(String[]::new));
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            assertEquals(records, List.copyOf(Stores.contents(snapshot).values()));
            for (int length : new int[] {dna ? 24 : 7, 255, 256, 257, 3 * block}) {
                for (int start :
                        new int[] {4 * block - length, 4 * block - length + 1, 4 * block - 3, 4 * block - 1, 4 * block
                        }) {
                    SearchStats stats =
                            assertFinds(snapshot, Query.of(text.substring(start, start + length)), records, bits);
                    assertTrue(stats.usedIndex() && stats.blocks() <= 4, stats.toString());
                }
            }
            Query farApart = Query.of(text.substring(0, 30)).and(Query.of(text.substring(text.length() - 30)));
            assertEquals(2, snapshot.find(farApart).results().getFirst().spans().size());
        }
    }

    @Test
    void mergesKeepWholeBlocksPartialOnesAndLongRecords() throws IOException {
        List<String> lines = Stores.log(9000);
        Map<Long, String> expected = new TreeMap<>();
        try (Store store = Store.create(folder, settings().build());
                StoreWriter writer = store.writer()) {
            for (int from = 0; from < lines.size(); from += 3000) {
                List<String> some = new ArrayList<>(lines.subList(from, from + 3000));
                some.set(1000, String.join("\n", lines.subList(0, 1000)));
                some.set(2000, "two\nlines");
                long first = writer.addAll(
                        "app.log:" + (from + 1),
                        Batch.copyOf(
                                some.stream().map(line -> line.getBytes(UTF_8)).toList()),
                        RecordKind.TEXT);
                IntStream.range(0, some.size()).forEach(i -> expected.put(first + i, some.get(i)));
                writer.commit();
            }
            for (long id : new long[] {0, 500, 4000, 8999}) {
                writer.delete(id);
                expected.remove(id);
            }
            writer.replace(5555, Content.of("replaced"));
            expected.put(5555L, "replaced");
            writer.compact();
            try (Snapshot snapshot = store.snapshot()) {
                snapshot.check();
                assertEquals(1, snapshot.segments().size());
                assertEquals(expected, Stores.contents(snapshot));
                snapshot.forEach(record -> {
                    assertEquals("app.log:" + (record.id() + 1), record.name());
                    return true;
                });
            }
        }
    }

    @Test
    void namesCountOnPastEighteenDigitsThroughAMerge() throws IOException {
        try (Store store = Store.create(folder, settings().build());
                StoreWriter writer = store.writer()) {
            writer.addAll(
                    "999999999999999998", Batch.of(MemorySegment.ofArray(new byte[0]), new long[21]), RecordKind.TEXT);
            List.of(0L, 1L, 2L).forEach(id -> assertDoesNotThrow(() -> writer.delete(id)));
            writer.compact();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(
                        "1000000000000000017", snapshot.get(19).orElseThrow().name());
            }
        }
    }

    @Test
    void theFileDoesNotDependOnTheNumberOfThreads() throws IOException {
        Batch lines = Batch.copyOf(
                Stores.log(60_000).stream().map(line -> line.getBytes(UTF_8)).toList());
        for (int threads : new int[] {1, 3}) {
            try (Store store = Store.create(
                            folder.resolve("on" + threads),
                            settings().build(),
                            Execution.builder().threads(threads).build());
                    StoreWriter writer = store.writer()) {
                writer.addAll("log:1", lines, RecordKind.TEXT);
                writer.commit();
            }
        }
        assertEquals(-1, Files.mismatch(folder.resolve("on1/1.seg"), folder.resolve("on3/1.seg")));
    }

    @Test
    void aRangeOfTimesReadsOnlyItsBlocksAndSurvivesReplacementsAndMerges() throws IOException {
        List<String> lines = Stores.log(6000);
        SplittableRandom random = new SplittableRandom(1);
        long[] times = new long[lines.size()];
        Arrays.setAll(
                times,
                i -> i < 700 || i % 97 == 0
                        ? Long.MIN_VALUE
                        : 1_000_000L * i + (i > 4000 ? random.nextInt(3_000_000) : i > 2000 ? 1000 : 0));
        times[5000] = -Times.MAX;
        times[5001] = Times.MAX;
        try (Store store = Store.create(folder, settings().build());
                StoreWriter writer = store.writer()) {
            writer.addAll(
                    "log:1",
                    Batch.copyOf(
                            lines.stream().map(line -> line.getBytes(UTF_8)).toList()),
                    RecordKind.TEXT,
                    times);
            writer.commit();
            writer.replace(1510, Content.of("served, at its old time"));
            writer.replace(3, Content.of("served, at a new time").at(Instant.ofEpochSecond(1520, 999)));
            times[3] = 1_520_000_000;
            assertRefused("146,000 years", () -> Content.of("").at(Instant.MAX));
            for (boolean compact : new boolean[] {false, true}) {
                if (compact) {
                    writer.compact();
                } else {
                    writer.commit();
                }
                try (Snapshot snapshot = store.snapshot()) {
                    snapshot.forEach(record -> {
                        assertEquals(Times.toInstant(times[(int) record.id()]), record.time());
                        return true;
                    });
                    Search all = snapshot.find(Query.of("served"));
                    for (long from : new long[] {1500, 4500, 9000}) {
                        List<Long> found = new ArrayList<>();
                        SearchStats stats = all.times(Instant.ofEpochSecond(from), Instant.ofEpochSecond(from + 50))
                                .forEach(result -> found.add(result.id()));
                        assertEquals(
                                LongStream.range(0, times.length)
                                        .filter(id -> times[(int) id] >= 1_000_000 * from
                                                && times[(int) id] < 1_000_000 * (from + 50))
                                        .boxed()
                                        .toList(),
                                found);
                        assertTrue(stats.blocks() <= 8, stats.toString());
                    }
                    assertEquals(
                            Arrays.stream(times)
                                    .filter(time -> time != Long.MIN_VALUE)
                                    .count(),
                            all.times(Instant.MIN, Instant.MAX).count());
                }
            }
        }
    }
}
