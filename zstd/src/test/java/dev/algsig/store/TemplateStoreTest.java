package dev.algsig.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the writer of a packed store takes templates, and what the store then does with them. */
class TemplateStoreTest {
    private static final StoreSettings PACKED =
            StoreSettings.builder().layout(Layout.PACKED).build();

    @TempDir
    Path folder;

    static List<String> log(int lines) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, lines)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "2026-03-01 10:%02d:%02d.%03d [%d] %s request %d took %d.%03d ms",
                        i / 6000 % 60,
                        i / 100 % 60,
                        i % 100 * 10,
                        4120 + random.nextInt(4),
                        i % 50 == 7 ? "ERROR" : "INFO",
                        90_000 + i,
                        random.nextInt(3),
                        random.nextInt(1000)))
                .toList();
    }

    private static long sum(Store store, ToLongFunction<SegmentInfo> figure) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return snapshot.segments().stream().mapToLong(figure).sum();
        }
    }

    private Store create(String name, List<String> lines) throws IOException {
        return Stores.create(folder.resolve(name), PACKED, lines.toArray(String[]::new));
    }

    @Test
    void aLogIsSmallerThanZstdMakesItAndIsCountedWithoutText() throws IOException {
        List<String> lines = log(20_000);
        try (Store store = create("log", lines);
                Snapshot snapshot = store.snapshot()) {
            assertEquals(sum(store, SegmentInfo::dataBytes), sum(store, SegmentInfo::templatedBytes));
            assertTrue(sum(store, SegmentInfo::textBytes)
                    < 0.6
                            * com.github.luben.zstd.Zstd.compress(
                                            String.join("\n", lines).getBytes(UTF_8), 3)
                                    .length);
            SearchStats stats = snapshot.find(Query.of("ERROR")).tally();
            assertEquals(
                    List.of(400L, 400L, 0L, 20_000L),
                    List.of(stats.records(), stats.matches(), stats.blocks(), stats.decidedWithoutText()));
            String plan = snapshot.find(Query.of("ERROR")).explain();
            assertTrue(plan.contains("of 2 templates, 1 say yes, 1 no, and 0 maybe"), plan);
            assertEquals(lines, List.copyOf(Stores.contents(snapshot).values()));
        }
    }

    @Test
    void manyOrLongNumbersAreLeftToOneScanOfTheText() throws IOException {
        List<String> lines = log(3000);
        Map<List<String>, Boolean> areDecidedInColumns = Map.of(
                numbers("%d", 8), true,
                numbers("%d", 9), false,
                numbers(" %d ", 32), true,
                numbers(" %d ", 33), false,
                List.of("90001", "0".repeat(129)), false);
        try (Store store = create("log", lines);
                Snapshot snapshot = store.snapshot()) {
            for (List<String> patterns : areDecidedInColumns.keySet()) {
                SearchStats stats = snapshot.find(Query.of(patterns)).forEachFile(_ -> true);
                assertEquals(areDecidedInColumns.get(patterns), stats.decidedWithoutText() > 0, patterns::toString);
                assertEquals(
                        lines.stream()
                                .filter(line -> patterns.stream().anyMatch(line::contains))
                                .count(),
                        snapshot.find(Query.of(patterns)).count());
            }
        }
    }

    private static List<String> numbers(String format, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.format(Locale.ROOT, format, 90_000 + i))
                .toList();
    }

    @Test
    void textThatTemplatesDoNotHelpKeepsZstdBlocks() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        Map<String, IntFunction<String>> kinds = Map.of(
                "prose", i -> Stores.words(i, 10).replaceAll("[0-9]", "e"),
                "constants in source code", i -> String.format(Locale.ROOT, "#define PORT%d_MASK 0x%08X", i, 8 * i),
                "a new template on every line",
                        i -> "1 10:00:" + i % 60 + " " + Stores.words(i, 10).replaceAll("[0-9]", "q"));
        for (String kind : kinds.keySet()) {
            try (Store store = create(
                    kind, IntStream.range(0, 5000).mapToObj(kinds.get(kind)).toList())) {
                assertEquals(0, sum(store, SegmentInfo::templatedBytes), kind);
            }
        }
        List<String> hex = Stream.generate(
                        () -> random.longs(8).mapToObj(Long::toHexString).collect(Collectors.joining()))
                .limit(5000)
                .toList();
        try (Store store = create("hex", hex);
                Store sequences = Store.create(folder.resolve("blocks"), PACKED);
                StoreWriter writer = sequences.writer()) {
            for (String line : hex) {
                writer.add("name", Content.of(line).as(RecordKind.SEQUENCE));
            }
            writer.commit();
            assertEquals(0, sum(sequences, SegmentInfo::templatedBytes));
            assertTrue(sum(store, SegmentInfo::textBytes) <= sum(sequences, SegmentInfo::textBytes));
        }
    }

    @Test
    void smallCommitsEndUpAsSmallAsOneAdd() throws IOException {
        List<String> lines = log(12_000);
        try (Store whole = create("whole", lines);
                Store followed = Store.create(folder.resolve("followed"), PACKED);
                StoreWriter writer = followed.writer(Runnable::run)) {
            for (int i = 0; i < lines.size(); i++) {
                writer.add("name", lines.get(i));
                if (i % 150 == 0) {
                    writer.commit();
                }
            }
            writer.commit();
            assertTrue(sum(followed, SegmentInfo::textBytes) < 1.05 * sum(whole, SegmentInfo::textBytes));
            writer.compact();
            assertEquals(sum(whole, SegmentInfo::fileBytes), sum(followed, SegmentInfo::fileBytes));
        }
    }

    @Test
    void timesAttachmentsAndMismatchesWork() throws IOException {
        List<String> lines = log(5000);
        try (Store store = Store.create(folder, PACKED);
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < lines.size(); i++) {
                writer.add(
                        "log:" + (i + 1),
                        Content.of(lines.get(i)).at(Instant.ofEpochSecond(i)).attach(("row " + i).getBytes(UTF_8)));
            }
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertTrue(snapshot.segments().getFirst().templatedBytes() > 0);
                Search errors = snapshot.find(Query.of("ERROR"))
                        .times(Instant.ofEpochSecond(1008), Instant.ofEpochSecond(3008));
                assertEquals(40, errors.count());
                assertEquals("row 1057", new String(errors.results().getFirst().attachment(), UTF_8));
                Batch plain = Batch.copyOf(
                        lines.stream().map(line -> line.getBytes(UTF_8)).toList());
                for (Query.Builder near :
                        List.of(Query.builder().mismatches(2), Query.builder().edits(1))) {
                    Query query = near.pattern("ERRoR request 91057").build().and(Query.of("took"));
                    assertFalse(snapshot.search(query).isEmpty());
                    assertEquals(Search.of(query, plain).matches(), snapshot.search(query));
                }
            }
        }
    }

    @Test
    void aChangedByteGivesTheRightCountOrSaysThatTheStoreIsDamaged() throws IOException {
        try (Store store = create("log", log(3000))) {
            assertTrue(sum(store, SegmentInfo::templatedBytes) > 0);
        }
        Path segment = folder.resolve("log/1.seg");
        byte[] sound = Files.readAllBytes(segment);
        for (int at = 64; at < sound.length; at += 97) {
            byte[] changed = sound.clone();
            changed[at] ^= 4;
            Files.write(segment, changed);
            StoreException damage = assertThrows(StoreException.class, () -> {
                try (Store store = Store.open(segment.getParent());
                        Snapshot snapshot = store.snapshot()) {
                    assertEquals(60, snapshot.find(Query.of("ERROR")).count());
                    assertEquals(100, snapshot.find(Query.of("10:00:07.")).count());
                    snapshot.check();
                }
            });
            assertEquals(StoreException.Reason.DAMAGED, damage.reason());
        }
    }

    /** Every later release must open both samples. Never write them again. */
    @ParameterizedTest
    @ValueSource(strings = {"packed-log-8", "templates-8"})
    void theSamplesOpenAndCompactionConvertsThatOfReleaseOneOne(String sample) throws Exception {
        Stores.copy(Path.of(getClass().getResource("/format-2/" + sample).toURI()), folder);
        List<String> lines = List.copyOf(Stores.checked(folder).values());
        assertEquals(log(3000), lines.subList(0, 3000));
        assertEquals(-72906797, lines.subList(3000, 4000).hashCode(), "the lines with numbers of every form");
        try (Store store = Store.open(folder);
                StoreWriter writer = store.writer()) {

            assertEquals(sample.equals("templates-8"), sum(store, SegmentInfo::templatedBytes) > 0);
            assertEquals(60, store.countMatches(Query.of("] ERROR request 9")));
            writer.compact();
            assertEquals(sum(store, SegmentInfo::dataBytes), sum(store, SegmentInfo::templatedBytes));
            assertEquals(lines, List.copyOf(Stores.checked(folder).values()));
        }
    }
}
