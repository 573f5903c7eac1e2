package dev.algsig.store;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Corpus;
import dev.algsig.testing.Jvm;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternSetTest {
    /** Each string holds characters that are equal but for case. */
    private static final List<String> CASES =
            List.of("aA", "kK", "\u212A", "iI", "İ", "ı", "ſ", "éÉ", "ßẞ", "ⱥȺ", "σςΣ", "ωΩ\u2126", "𐐀𐐨", "中", " ");

    @TempDir
    Path folder;

    private int stores;

    private Store store(int bits, IndexKind index, List<byte[]> records) throws IOException {
        Store store = Store.create(
                folder.resolve("s" + stores++),
                StoreSettings.builder().field(GaloisField.of(bits)).index(index).build());
        try (StoreWriter writer = store.writer()) {
            for (byte[] record : records) {
                writer.add("", record);
            }
            writer.commit();
        }
        return store;
    }

    private static List<Match> inBatch(Query query, int bits, List<byte[]> records) throws IOException {
        List<Match> matches = new ArrayList<>();
        BatchSearcher.of(query, GaloisField.of(bits), Backend.SCALAR)
                .search(Batch.copyOf(records), RecordKind.TEXT, matches::add);
        return matches;
    }

    private static SearchStats stats(Store store, Query query) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return snapshot.search(query, _ -> true);
        }
    }

    @Test
    void everyPlanGivesTheNaiveMatches() throws IOException {
        Set<Boolean> plans = new HashSet<>();
        for (int seed = 0; seed < 24; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int bits = seed % 3 == 0 ? 16 : 8;
            byte[] text = Samples.text(random, bits, seed % 6 < 2 ? 210_000 : 5_000);
            List<byte[]> records = List.of(Arrays.copyOf(text, 1_000), Arrays.copyOfRange(text, 1_000, text.length));
            Query.Builder builder = Query.builder().ignoreCase(seed % 2 == 0);
            for (int n = text.length > 10_000 ? 2 + seed / 2 : 2 + Samples.skewed(random, 150); n > 0; n--) {
                builder.pattern(Samples.pattern(random, text, bits, 60));
            }
            Query query = builder.build();
            List<Match> expected = new ArrayList<>();
            for (int id = 0; id < records.size(); id++) {
                expected.addAll(Corpus.matches(query, bits, id, RecordKind.TEXT, records.get(id)));
            }
            try (Store store = store(bits, seed % 4 == 0 ? IndexKind.NONE : IndexKind.SPARSE, records)) {
                assertEquals(expected, store.search(query), "seed " + seed);
                assertEquals(expected, inBatch(query, bits, records), "seed " + seed);
                plans.add(stats(store, query).usedAutomaton());
            }
        }
        assertEquals(Set.of(true, false), plans);
    }

    @Test
    void thePlanFollowsThePatterns() throws IOException {
        String text = Stores.words(1, 100_000);
        IntFunction<Query.Builder> pieces = length -> {
            Query.Builder query = Query.builder();
            IntStream.range(0, 200).forEach(i -> query.pattern(text.substring(1_000 * i, 1_000 * i + length)));
            return query;
        };
        try (Store store = Stores.create(folder, text, "une tasse de CAFÉ au lait, et un croissant")) {
            assertTrue(stats(store, pieces.apply(30).build()).usedIndex());
            assertTrue(stats(store, pieces.apply(6).build()).usedAutomaton());
            SearchStats mixed = stats(store, pieces.apply(30).pattern("abc").build());
            assertTrue(mixed.entries() > 0 && !mixed.usedIndex() && !mixed.usedAutomaton());
            SearchStats accented = stats(
                    store,
                    Query.builder()
                            .pattern("tasse de café au lait")
                            .ignoreCase(true)
                            .build());
            assertTrue(accented.usedIndex() && accented.matches() == 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void ignoringCaseFoldsAllLettersAndKeepsOffsets(int bits) throws IOException {
        Random random = new Random(bits);
        Charset charset = bits == 8 ? UTF_8 : UTF_16LE;
        int[] letters = random.ints(130_000, 0, CASES.size()).toArray();
        long[] offsets = new long[letters.length + 1];
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < letters.length; i++) {
            String spelled = spell(random, letters, i, i + 1);
            text.append(spelled);
            offsets[i + 1] = offsets[i] + spelled.getBytes(charset).length / (bits / 8);
        }
        List<byte[]> records = List.of(text.toString().getBytes(charset));
        try (Store store = store(bits, IndexKind.SPARSE, records)) {
            for (int round = 0; round < 30; round++) {
                Query.Builder builder = Query.builder().ignoreCase(true);
                List<Match> expected = new ArrayList<>();
                for (int pattern = 0; pattern <= round % 5; pattern++) {
                    int length = 1 + random.nextInt(round % 2 == 0 ? 3 : 14);
                    // Every third round starts with a pattern that lies across the end of a chunk.
                    int edge = Math.abs(Arrays.binarySearch(offsets, (192 << 10) / (bits / 8)));
                    int from = round % 3 == 0 ? edge - 1 - length / 2 : random.nextInt(letters.length - length);
                    builder.pattern(spell(random, letters, from, from + length));
                    for (int i = 0; i + length <= letters.length; i++) {
                        if (Arrays.equals(letters, i, i + length, letters, from, from + length)) {
                            expected.add(new Match(0, offsets[i], offsets[i + length], pattern));
                        }
                    }
                }
                expected.sort(Comparator.comparingLong(Match::start).thenComparingInt(Match::pattern));
                assertEquals(expected, store.search(builder.build()), "round " + round);
                assertEquals(expected, inBatch(builder.build(), bits, records), "round " + round);
            }
        }
    }

    private static String spell(Random random, int[] letters, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            int[] cases = CASES.get(letters[i]).codePoints().toArray();
            text.appendCodePoint(cases[random.nextInt(cases.length)]);
        }
        return text.toString();
    }

    @Test
    void aPatternThatIsNotTextFoldsOnlyAscii() throws IOException {
        Query query = Query.builder()
                .ignoreCase(true)
                .pattern(new byte[] {(byte) 0xA9, 'X'})
                .pattern("ÉÉÉÉÉ")
                .build();
        assertEquals(
                List.of(new Match(0, 0, 10, 1), new Match(0, 9, 11, 0)),
                inBatch(query, 8, List.of("éééééxÉx".getBytes(UTF_8))));
    }

    @Test
    void aFloodOfMatchesFitsASmallHeap() throws Exception {
        Process process = Jvm.command(Flood.class, "-Xmx64m", "-Dfolder=" + folder)
                .redirectErrorStream(true)
                .start();
        String output = process.inputReader().readAllAsString();
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.endsWith(Long.toString(500 * 100_000 - 499 * 500 / 2)), output);
    }

    static final class Flood {
        public static void main(String[] arguments) throws IOException {
            Query.Builder query = Query.builder();
            IntStream.rangeClosed(1, 500).forEach(length -> query.pattern("a".repeat(length)));
            try (Store store = Stores.create(Path.of(System.getProperty("folder")), "a".repeat(100_000))) {
                System.out.print(stats(store, query.build()).matches());
            }
        }
    }
}
