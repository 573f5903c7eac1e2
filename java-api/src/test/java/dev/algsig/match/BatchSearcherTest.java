package dev.algsig.match;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchSearcherTest {
    private static final Batch RECORDS = Batch.copyOf(Stream.of("banana", "", "Nab", "an")
            .map(text -> text.getBytes(UTF_8))
            .toList());

    @Test
    void listsAndCountsTheMatchesOfSeveralPatterns() {
        BatchSearcher searcher = BatchSearcher.of(Query.of(List.of("ana", "nab")));
        assertEquals(List.of(new Match(0, 1, 4, 0), new Match(0, 3, 6, 0)), searcher.search(RECORDS, RecordKind.TEXT));
        assertEquals(3, searcher.count(RECORDS, RecordKind.SEQUENCE));
    }

    @Test
    void refusesARecordThatEndsInHalfASymbol() {
        GaloisField wide = GaloisField.of(16);
        Batch halves = Batch.of(MemorySegment.ofArray(new byte[4]), 0, 1, 4);
        assertEquals(4, halves.symbols(GaloisField.of(8)));
        assertRefused(
                "even number",
                () -> BatchSearcher.of(Query.of("a"), wide, Backend.SCALAR).count(halves, RecordKind.TEXT));
    }

    @Test
    void aQueryHasPatternsOf8Or16BitSymbolsOnly() {
        assertArrayEquals(new byte[] {'a', 0}, Query.of("a").pattern(0, 16));
        assertRefused("8 or 16 bits", () -> Query.of("a").pattern(0, 2));
    }
}
