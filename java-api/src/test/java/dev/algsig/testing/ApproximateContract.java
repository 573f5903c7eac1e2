package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Content;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import dev.algsig.testing.NaiveApproximate.Hit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** IUPAC codes, mismatches and edits against the naive tables, in batches and stores. Each backend and layout extends this class. */
public abstract class ApproximateContract {
    private static final List<String> ALPHABETS =
            List.of("ACGT", "ACGT", "ACGU", "ACGTacgt", "AC", "ACGTACGTACGTUNR-x");

    protected Backend backend() {
        return Backend.SCALAR;
    }

    protected StoreSettings.Builder settings(SplittableRandom random) {
        return StoreSettings.builder()
                .index(List.of(IndexKind.SPARSE, IndexKind.DENSE, IndexKind.BLOCKS)
                        .get(random.nextInt(3)));
    }

    /** Returns the number of random texts. */
    protected int rounds() {
        return 8;
    }

    public static String letters(SplittableRandom random, String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
        return text.toString();
    }

    public static String mutated(SplittableRandom random, String text, int errors, boolean edits) {
        StringBuilder copy = new StringBuilder(text);
        for (int i = 0; i < errors && !copy.isEmpty(); i++) {
            int at = random.nextInt(copy.length());
            int kind = edits ? random.nextInt(3) : 0;
            copy.replace(at, kind == 1 ? at : at + 1, kind == 2 ? "" : letters(random, "ACGTN", 1));
        }
        return copy.toString();
    }

    public static List<Hit> hits(Search search) throws IOException {
        List<Hit> hits = new ArrayList<>();
        search.forEach(result -> result.forEachSpan(span -> hits.add(
                new Hit(result.id(), span.start(), span.pattern(), span.isReverse(), span.end(), span.distance()))));
        return hits;
    }

    public static Batch batch(List<String> records) {
        return Batch.copyOf(
                records.stream().map(text -> text.getBytes(ISO_8859_1)).toList());
    }

    protected Search inBatch(Query query, List<String> records) {
        return BatchSearcher.of(query, GaloisField.of(8), backend()).find(batch(records), RecordKind.SEQUENCE);
    }

    protected Snapshot stored(List<String> records, StoreSettings.Builder settings, int threads, Path folder)
            throws IOException {
        Execution execution =
                Execution.builder().backend(backend()).threads(threads).build();
        try (Store store = Store.create(folder, settings.build(), execution);
                StoreWriter writer = store.writer()) {
            for (String record : records) {
                writer.add("", Content.of(record).as(RecordKind.SEQUENCE));
            }
            writer.commit();
            return store.snapshot();
        }
    }

    /** Returns reads, some of them repeats, and for some texts a record of several blocks. */
    private static List<String> records(SplittableRandom random, String alphabet, boolean large) {
        List<String> records = new ArrayList<>();
        for (int i = large ? 300 : 30; i > 0; i--) {
            String unit = letters(random, alphabet, 1 + random.nextInt(3));
            records.add(letters(random, alphabet, Samples.skewed(random, 400))
                    + unit.repeat(random.nextInt(8) == 0 ? random.nextInt(60) : 0));
        }
        records.add(random.nextInt(records.size()), letters(random, alphabet, large ? 200_000 : 700));
        return records;
    }

    /** Cuts a pattern from a record's start or end, from across a block's edge or two records, or from anywhere. */
    private static String pattern(SplittableRandom random, List<String> records, int length, boolean iupac) {
        String longest = Collections.max(records, Comparator.comparingInt(String::length));
        String text = random.nextBoolean() ? longest : String.join("", records);
        int edge = switch (random.nextInt(4)) {
            case 0 -> random.nextBoolean() ? 0 : text.length();
            case 1 -> random.nextInt(1, 7) << 15;
            case 2 ->
                String.join("", records.subList(0, random.nextInt(records.size())))
                        .length();
            default -> random.nextInt(text.length());
        };
        int before = List.of(0, 1, length - 1, length, random.nextInt(length)).get(random.nextInt(5));
        int start = Math.clamp(edge - before, 0, text.length() - length);
        StringBuilder pattern =
                new StringBuilder(text.substring(start, start + length).replaceAll("[-x]", "A"));
        for (int codes = iupac ? random.nextInt(4) : 0; codes > 0; codes--) {
            pattern.setCharAt(
                    random.nextInt(length), letters(random, "URYSWKMBDHVN", 1).charAt(0));
        }
        return pattern.toString();
    }

    @Test
    public void findsWhatTheNaiveTablesDo(@TempDir Path folder) throws IOException {
        int matches = 0;
        for (int seed = 0; seed < rounds(); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean large = seed % 3 == 1;
            List<String> records = records(random, ALPHABETS.get(seed % ALPHABETS.size()), large);
            try (Snapshot snapshot = stored(records, settings(random), 1 + seed % 3, folder.resolve("s" + seed))) {
                for (int round = 0; round < (large ? 4 : 30); round++) {
                    int length = large ? 30 + random.nextInt(80) : 1 + Samples.skewed(random, 200);
                    int limit = large ? random.nextInt(4) : Samples.skewed(random, Math.min(length - 1, 12));
                    NaiveApproximate naive = new NaiveApproximate(
                            random.nextBoolean(),
                            Math.min(limit, length - 1),
                            random.nextBoolean(),
                            random.nextInt(4) > 0);
                    List<String> patterns = new ArrayList<>();
                    for (int i = random.nextInt(large ? 2 : 5); i >= 0; i--) {
                        String pattern = mutated(
                                random,
                                pattern(random, records, length, naive.iupac()),
                                random.nextInt(limit + 2),
                                naive.edits());
                        patterns.add(pattern + "A".repeat(Math.max(0, limit + 1 - pattern.length())));
                    }
                    boolean bothStrands = random.nextBoolean();
                    if (bothStrands) {
                        patterns.set(0, NaiveApproximate.reverseComplement(patterns.getFirst()));
                    }
                    Query query = naive.query(patterns, bothStrands).build();
                    List<Hit> expected = naive.search(records, patterns, bothStrands);
                    String message = "seed " + seed + ", round " + round + ": " + query;
                    assertIterableEquals(expected, hits(inBatch(query, records)), message);
                    assertIterableEquals(expected, hits(snapshot.find(query)), message);
                    matches += expected.size();
                }
            }
        }
        assertTrue(matches > 100);
    }

    @Test
    public void longPatternsGoThroughTheIndexWhateverCodesTheTextHas(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < rounds(); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            NaiveApproximate naive = new NaiveApproximate(seed % 2 == 0, 2, seed % 4 < 3, true);
            StringBuilder genome = new StringBuilder(letters(random, "ACGT", 100_000));
            List<String> patterns = new ArrayList<>();
            // Only the last piece of each is intact, and it starts in the block after the match does.
            for (int start : new int[] {0, (1 << 15) - 1, (2 << 15) - 40, genome.length() - 90}) {
                StringBuilder pattern = new StringBuilder(genome.substring(start, start + 90));
                pattern.replace(75, 76, start == 0 ? "N" : "R")
                        .replace(40, 41, naive.edits() ? "" : "R")
                        .replace(10, 11, "Y");
                genome.replace(
                                start + 75,
                                start + 76,
                                start == 0 ? "n" : naive.iupac() ? letters(random, "Rga", 1) : "r")
                        .replace(start + 10, start + 11, "A")
                        .replace(start + 40, start + 41, "C");
                patterns.add(pattern.toString());
            }
            String text = naive.iupac() && seed % 3 == 1 ? genome.toString().replace('T', 'U') : genome.toString();
            boolean mixed = naive.iupac() && seed % 3 == 2;
            List<String> records = List.of(
                    "ACG",
                    text,
                    mixed ? text.substring(0, 50) + text.substring(50, 99).replace('T', 'U') : "");
            List<Hit> expected = naive.search(records, patterns, true);
            assertEquals(mixed ? 5 : 4, expected.size());
            try (Snapshot snapshot = stored(records, settings(random), 1, folder.resolve("s" + seed))) {
                for (boolean useIndex : List.of(true, false)) {
                    Search search = snapshot.find(
                            naive.query(patterns, true).useIndex(useIndex).build());
                    assertEquals(expected, hits(search), "seed " + seed);
                    SearchStats stats = search.forEachMatch(_ -> true);
                    assertTrue(mixed || stats.usedIndex() == useIndex, search.explain());
                    assertTrue(useIndex || stats.backend() == backend());
                }
            }
        }
    }

    @Test
    public void aRunOfEqualDistancesIsJudgedByWhatCameBlocksBeforeIt(@TempDir Path folder) throws IOException {
        String run = "A".repeat(200_000);
        List<String> records = List.of("GG" + run + "GG", "CAAAA" + run + "GG", run, "AA");
        NaiveApproximate naive = new NaiveApproximate(true, 2, false, true);
        List<String> patterns = List.of("CAAAA");
        List<Hit> expected = naive.search(records, patterns, false);
        assertEquals(
                List.of(
                        new Hit(0, 199_997, 0, false, 200_002, 1),
                        new Hit(1, 0, 0, false, 5, 0),
                        new Hit(2, 199_995, 0, false, 200_000, 1)),
                expected);
        Query query = naive.query(patterns, false).build();
        assertEquals(expected, hits(inBatch(query, records)));
        try (Snapshot snapshot = stored(records, settings(new SplittableRandom(1)), 2, folder)) {
            assertEquals(expected, hits(snapshot.find(query)));
        }
    }
}
