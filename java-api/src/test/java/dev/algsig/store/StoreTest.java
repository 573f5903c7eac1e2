package dev.algsig.store;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import dev.algsig.store.StoreException.Reason;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StoreTest {
    @TempDir
    Path folder;

    private static void assertFails(Reason reason, Executable call) {
        assertEquals(reason, assertThrows(StoreException.class, call).reason());
    }

    private static SearchStats stats(Store store, Query query) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return snapshot.search(query, _ -> true);
        }
    }

    @Test
    void findsTextButNotAcrossRecords() throws IOException {
        try (Store store = Stores.create(folder, "connection reset by peer", "", "reset", " by", "aaa")) {
            assertEquals(List.of(new Match(0, 11, 19, 0)), store.search("reset by"));
            assertEquals(2, store.countMatches(Query.of("aa")));
            assertEquals(List.of(), store.search(Query.builder().build()));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 4", "16, 2"})
    void offsetsCountSymbols(int bits, long start) throws IOException {
        try (Store store = Store.create(
                folder, StoreSettings.builder().field(GaloisField.of(bits)).build())) {
            Stores.add(store, "😀x");
            assertEquals(List.of(new Match(0, start, start + 1, 0)), store.search("x"));
            assertEquals(Map.of(0L, "😀x"), Stores.contents(store));
        }
    }

    @Test
    void sequencesIgnoreCaseUnlessTold() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            writer.add("s", Content.of("TTgacaTT").as(RecordKind.SEQUENCE));
            writer.add("t", "gaca");
            writer.add("u", Content.of("GACA").as(RecordKind.SEQUENCE));
            writer.commit();
            assertEquals(List.of(new Match(0, 2, 6, 0), new Match(2, 0, 4, 0)), store.search("GACA"));
            assertEquals(
                    1,
                    store.countMatches(
                            Query.builder().pattern("GACA").ignoreCase(false).build()));
            assertEquals(
                    3,
                    store.countMatches(
                            Query.builder().pattern("GACA").ignoreCase(true).build()));
        }
    }

    @Test
    void namesComeBackAsGiven() throws IOException {
        List<String> names = List.of(
                "a:9",
                "a:10",
                "a:11",
                "a:13",
                "",
                "",
                "x",
                "x",
                "r007",
                "r008",
                "r009",
                "r010",
                "0",
                "1",
                "00",
                "01",
                "é1",
                "é2",
                "n999999999999999999",
                "n1000000000000000000",
                "n1000000000000000001",
                "same1",
                "same1");
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (String name : names) {
                writer.add(name, "");
            }
            writer.commit();
            List<String> read = new ArrayList<>();
            try (Snapshot snapshot = store.snapshot()) {
                snapshot.forEach(record -> read.add(record.name()));
            }
            assertEquals(names, read);
        }
    }

    @Test
    void theTableOfManyLinesIsCompact() throws IOException {
        try (Store store = Store.create(
                        folder, StoreSettings.builder().index(IndexKind.NONE).build());
                StoreWriter writer = store.writer()) {
            for (int line = 1; line <= 400_000; line++) {
                writer.add("app.log:" + line, line % 1000 == 0 ? "x" : "");
            }
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertTrue(snapshot.segments().getFirst().fileBytes() < 4.1 * 400_000);
                assertEquals(
                        "app.log:400000",
                        snapshot.get(snapshot.search(Query.of("x")).getLast().id())
                                .orElseThrow()
                                .name());
            }
        }
    }

    @Test
    void thePlannerScansForShortAndForVeryCommonPatterns() throws IOException {
        String text = Stores.words(1, 2000);
        try (Store store = Stores.create(folder, text, " ".repeat(100_000))) {
            assertTrue(stats(store, Query.of(text.substring(100, 116))).usedIndex());
            assertEquals(0, stats(store, Query.of(text.substring(100, 116))).blocks());
            SearchStats shorter = stats(store, Query.of(text.substring(100, 104)));
            assertTrue(shorter.usedIndex() && shorter.blocks() == 1 && shorter.entries() == 0, shorter.toString());
            assertFalse(stats(store, Query.of(text.substring(100, 103))).usedIndex());
            assertFalse(stats(
                            store,
                            Query.builder()
                                    .pattern(text.substring(100, 200))
                                    .useIndex(false)
                                    .build())
                    .usedIndex());
            SearchStats flood = stats(store, Query.of(" ".repeat(40)));
            assertFalse(flood.usedIndex());
            assertEquals(100_000 - 39, flood.matches());

            SearchStats folded = stats(
                    store,
                    Query.builder()
                            .pattern(text.substring(100, 140).toUpperCase(Locale.ROOT))
                            .ignoreCase(true)
                            .build());
            assertTrue(folded.usedIndex());
            assertEquals(1, folded.matches());
        }
    }

    @Test
    void dnaGetsLongerGrams() throws IOException {
        String dna = new SplittableRandom(1)
                .ints(5000, 0, 4)
                .mapToObj(base -> "ACGT".substring(base, base + 1))
                .collect(Collectors.joining());
        try (Store store = Stores.create(folder, dna);
                Snapshot snapshot = store.snapshot()) {
            assertEquals(24, snapshot.segments().getFirst().minPattern());
        }
    }

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void takesRecordsAndPatternsAlreadyEncoded(IndexKind index) throws IOException {
        CasCodec codec = CasCodec.full(GaloisField.of(8));
        byte[] cas = codec.encode("the client keeps the plain text".getBytes(UTF_8));
        try (Store store = Store.create(
                        folder, StoreSettings.builder().index(index).build());
                StoreWriter writer = store.writer()) {
            writer.add("plain", "first");
            writer.add("encoded", Content.encoded(cas));
            writer.commit();
            Query query = Query.builder()
                    .pattern(codec.encode("keeps the plain text".getBytes(UTF_8)))
                    .encoded(true)
                    .build();
            assertEquals(List.of(new Match(1, 11, 31, 0)), store.search(query));
            try (Snapshot snapshot = store.snapshot()) {
                byte[] back = new byte[cas.length];
                snapshot.get(1).orElseThrow().readEncoded(0, MemorySegment.ofArray(back));
                assertArrayEquals(cas, back);
            }
        }
    }

    @Test
    void aHandlerStopsAParallelScan() throws IOException {
        try (Store store = Stores.create(folder, "ab".repeat(2_000_000));
                Snapshot snapshot = store.snapshot()) {
            assertEquals(
                    3,
                    snapshot.search(Query.of("ba"), match -> match.start() < 5).matches());
            assertThrows(
                    EOFException.class,
                    () -> snapshot.search(Query.of("ba"), _ -> {
                        throw new EOFException();
                    }));
        }
    }

    @Test
    void aHandlerStopsAtAnyMatchOfSegmentsWhoseIdsInterleave() throws IOException {
        try (Store store = Stores.create(folder, "abab", "ab", "b", "ababab", "ab", "ab", "abab")) {
            List<Match> all = store.search("ab");
            try (StoreWriter writer = store.writer()) {
                writer.replace(1, Content.of("ab"));
                writer.replace(3, Content.of("ababab"));
                writer.commit();
            }
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(2, snapshot.segments().size());
                for (int wanted = 1; wanted <= all.size(); wanted++) {
                    int most = wanted;
                    List<Match> seen = new ArrayList<>();
                    SearchStats stats = snapshot.search(Query.of("ab"), match -> seen.add(match) && seen.size() < most);
                    assertEquals(all.subList(0, most), seen);
                    assertEquals(most, stats.matches());
                }
            }
        }
    }

    @Test
    void manySmallCommitsLeaveFewSegments() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < 100; i++) {
                writer.add("line", Stores.words(i, 200));
                writer.commit();
            }
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(100, snapshot.size());
                assertTrue(snapshot.segments().size() <= 9);
                assertEquals(
                        snapshot.segments().size() + 2, Stores.files(folder).size());
            }
        }
    }

    @Test
    void closingAWriterDiscardsItsChanges() throws IOException {
        try (Store store = Stores.create(folder, "kept")) {
            List<Path> before = Stores.files(folder);
            try (StoreWriter writer = store.writer()) {
                writer.delete(writer.add("n", "dropped"));
                writer.add("n", "dropped too");
                writer.delete(0);
            }
            assertEquals(Map.of(0L, "kept"), Stores.contents(store));
            assertEquals(before, Stores.files(folder));
        }
    }

    @Test
    void aBadArgumentOrStreamLeavesTheWriterUsable() throws IOException {
        try (Store store = Store.create(
                        folder,
                        StoreSettings.builder().field(GaloisField.of(16)).build());
                StoreWriter writer = store.writer()) {
            assertRefused("even number", () -> writer.add("n", new byte[3]));
            assertRefused("lone surrogate", () -> writer.add("n", "\uDC00"));
            assertRefused("lone surrogate", () -> writer.add("\uD800", "x"));
            assertEquals(0, writer.add("n", "fine"));
            Content closed;
            try (Arena arena = Arena.ofConfined()) {
                closed = Content.of(arena.allocate(2));
            }
            assertRefused("is closed", () -> writer.add("n", closed));
            assertRefused("is closed", () -> writer.replace(0, closed));
            writer.commit();
            assertRefused("even number", () -> writer.add("n", Content.of(new ByteArrayInputStream(new byte[3]))));
            writer.commit();
            assertEquals(Map.of(0L, "fine"), Stores.contents(store));
        }
    }

    @Test
    void refusesFoldersThatAreNotWhatIsNeeded() throws IOException {
        assertFails(Reason.NOT_A_STORE, () -> Store.open(folder.resolve("absent")));
        assertFails(Reason.NOT_A_STORE, () -> Store.open(folder));
        Path own = Files.writeString(folder.resolve("1.tmp"), "somebody's file");
        Files.writeString(folder.resolve("manifest"), "somebody's manifest");
        assertFails(Reason.NOT_A_STORE, () -> Store.open(folder));
        assertFails(Reason.NOT_EMPTY, () -> Store.create(folder));
        assertFails(Reason.NOT_EMPTY, () -> Store.create(own));
        assertEquals(List.of(own, folder.resolve("manifest")), Stores.files(folder));
    }

    @Test
    void settingsThatCannotWorkAreRefusedWithTheRemedy() throws IOException {
        assertRefused(
                "choose the index blocks",
                () -> StoreSettings.builder()
                        .layout(Layout.PACKED)
                        .index(IndexKind.DENSE)
                        .build());
        assertRefused(
                "choose a sparse index",
                () -> StoreSettings.builder()
                        .index(IndexKind.BLOCKS)
                        .minPattern(8)
                        .build());
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            assertRefused(
                    "field cannot change",
                    () -> writer.compact(
                            StoreSettings.builder().field(GaloisField.of(16)).build()));
        }
    }

    @Test
    void aPackedStoreNamesTheModuleThatItNeeds() {
        StoreException error = assertThrows(
                StoreException.class,
                () -> Store.create(
                        folder.resolve("new"),
                        StoreSettings.builder().layout(Layout.PACKED).build()));
        assertTrue(
                error.reason() == StoreException.Reason.MISSING_MODULE
                        && error.getMessage().contains("algsig-zstd"),
                error.getMessage());
        assertFalse(Files.exists(folder.resolve("new")));
    }

    @Test
    void frequentGramsAreLeftToTheBlockIndex() throws IOException {
        String frequent = "the same words, over and over again";
        String[] lines = IntStream.range(0, 20_000)
                .mapToObj(i -> (i < 10_000 ? frequent : "and here are some others instead") + " " + Stores.words(i, 1))
                .toArray(String[]::new);
        try (Store store = Stores.create(folder, lines);
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            assertTrue(snapshot.segments().getFirst().largestBucket() < 2000);
            SearchStats stats = snapshot.search(Query.of(frequent), _ -> true);
            assertTrue(stats.matches() == 10_000 && stats.usedIndex() && stats.entries() == 0, stats.toString());
            assertEquals(List.of(new Match(77, 0, lines[77].length(), 0)), snapshot.search(Query.of(lines[77])));
        }
    }
}
