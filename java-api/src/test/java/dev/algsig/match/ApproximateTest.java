package dev.algsig.match;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.field.GaloisField;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import dev.algsig.testing.ApproximateContract;
import dev.algsig.testing.NaiveApproximate;
import dev.algsig.testing.NaiveApproximate.Hit;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApproximateTest extends ApproximateContract {
    private static Query.Builder builder(String pattern) {
        return Query.builder().pattern(pattern);
    }

    @Test
    void badQueriesAreRefusedWithTheirCause() {
        assertRefused(
                "fewer mismatches than its length of 4",
                () -> builder("ACGT").mismatches(4).build());
        assertRefused(
                "fewer edits than its length of 2",
                () -> builder("ACGT").pattern("AC").edits(3).build());
        assertRefused(
                "no IUPAC code at offset 2", () -> builder("AC-T").iupac(true).build());
        assertRefused(
                "whole words or records",
                () -> builder("ACGT").edits(1).wholeWord(true).build());
        assertRefused(
                "ASCII letters only",
                () -> builder("café").edits(1).ignoreCase(true).build());
        assertRefused(
                "the limit is 65536",
                () -> builder("A".repeat(65_537)).mismatches(1).build());
        assertRefused(
                "8-bit symbols",
                () -> BatchSearcher.of(builder("ACGT").edits(1).build(), GaloisField.of(16), Backend.SCALAR));
    }

    @Test
    void aCodeMatchesOnlyLettersWhoseBasesItHas() throws IOException {
        List<String> records = List.of("A", "g", "R", "N", "U", "-");
        assertEquals(List.of(0L, 1L, 2L), selected(builder("R").iupac(true), records));
        assertEquals(List.of(0L, 1L, 2L, 3L, 4L), selected(builder("N").iupac(true), records));
        assertEquals(List.of(4L), selected(builder("T").iupac(true), records));
    }

    @Test
    void anyTextIsSearchedByBytesAndMismatchesKeepToWholeWords() throws IOException {
        List<String> records = List.of("the colour", "COLOR", "colors", "a cooler", "dolor sit");
        assertEquals(List.of(0L, 1L, 2L, 4L), selected(builder("color").edits(1), records));
        assertEquals(List.of(1L, 4L), selected(builder("color").mismatches(1).wholeWord(true), records));
    }

    @Test
    void thePlanSaysWhyItScans(@TempDir Path folder) throws IOException {
        String genome = letters(new SplittableRandom(1), "ACGT", 10_000);
        try (Snapshot snapshot = stored(List.of(genome, "A".repeat(5000)), StoreSettings.builder(), 1, folder)) {
            String plan = snapshot.find(
                            builder(genome.substring(0, 23)).mismatches(3).build())
                    .explain();
            assertTrue(plan.contains("needs 24 exact symbols in a row, and no pattern has so many"), plan);
            Search search = snapshot.find(builder(genome.substring(0, 100))
                    .pattern("A".repeat(100))
                    .mismatches(3)
                    .build());
            assertTrue(search.explain().contains("serves 1 of 2 approximate patterns"), search.explain());
            assertTrue(search.matches().size() > 4901);
        }
    }

    private List<Long> selected(Query.Builder query, List<String> records) throws IOException {
        return inBatch(query.build(), records).results().stream()
                .map(Result::id)
                .toList();
    }

    @Test
    void aWindowWithTooManyMatchesIsSearchedInSlices() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> records = Stream.generate(() -> letters(random, "ACGT", Samples.skewed(random, 4000)))
                .limit(80)
                .toList();
        List<String> patterns =
                Stream.generate(() -> letters(random, "ACGT", 4)).limit(12).toList();
        for (boolean edits : List.of(false, true)) {
            NaiveApproximate naive = new NaiveApproximate(edits, 3, false, true);
            Query query = naive.query(patterns, true).build();
            List<Hit> expected = naive.search(records, patterns, true);
            assertTrue(expected.size() > 1 << 17, () -> expected.size() + " matches");
            assertIterableEquals(expected, hits(inBatch(query, records)));
            // A tree walks over each record's spans twice, and newest first the records are visited backwards.
            expected.sort(Comparator.comparingLong(hit -> -hit.record()));
            assertIterableEquals(
                    expected,
                    hits(inBatch(query.and(Query.not(Query.of("x"))), records).newestFirst()));
        }
    }

    @Test
    void theFirstOfBillionsOfMatchesComesAtOnceAndADeadlineEndsTheRest() throws IOException {
        Query.Builder builder = Query.builder().mismatches(1);
        IntStream.range(0, 20_000).forEach(_ -> builder.pattern("AA"));
        Search search = inBatch(builder.build(), List.of("A".repeat(1 << 20)));
        List<Match> first = new ArrayList<>();
        search.forEachMatch(match -> !first.add(match));
        assertEquals(List.of(new Match(0, 0, 2, 0)), first);
        assertThrows(
                SearchTimeoutException.class,
                () -> search.timeout(Duration.ofMillis(100)).forEachMatch(_ -> true));
    }
}
