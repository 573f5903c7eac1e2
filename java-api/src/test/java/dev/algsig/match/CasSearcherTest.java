package dev.algsig.match;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.CasCodec;
import dev.algsig.cas.DnaAlphabet;
import dev.algsig.field.GaloisField;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CasSearcherTest {
    private static final CasCodec FULL = CasCodec.full(GaloisField.of(8));

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static List<CasCodec> bothForms(int gram) {
        return List.of(FULL, CasCodec.builder().partial(gram).build());
    }

    private static SearchStats toFirstMatch(CasCodec codec, int gram, byte[] text, byte[] pattern) {
        return CasSearcher.builder(codec, pattern)
                .gram(gram)
                .build()
                .search(MemorySegment.ofArray(codec.encode(text)), _ -> false);
    }

    @ParameterizedTest
    @CsvSource({"1, 7", "2, 6", "3, 7"})
    void makesThePapersAttemptsOnText(int gram, long attempts) {
        for (CasCodec codec : bothForms(gram)) {
            SearchStats stats =
                    toFirstMatch(codec, gram, bytes("Universite de Technologie Paris Dauphine"), bytes("Dauphine"));
            assertEquals(attempts, stats.attempts());
            assertEquals(32.0 / (attempts - 1), stats.averageShift());
            assertEquals(1, stats.matches());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 12", "2, 4", "3, 3"})
    void makesThePapersAttemptsOnDna(int gram, long attempts) {
        byte[] text = DnaAlphabet.toSymbols(bytes("AGCATATAAAGCGAGTGCGGAGCAT"));
        for (CasCodec codec : bothForms(gram)) {
            SearchStats stats = toFirstMatch(codec, gram, text, DnaAlphabet.toSymbols(bytes("AGACAGAT")));
            assertEquals(attempts, stats.attempts());
            assertEquals(0, stats.matches());
        }
    }

    @Test
    void equalGramSignaturesDoNotMakeAMatchInAPartialCas() {
        CasCodec codec = CasCodec.builder().partial(4).build();
        byte[] pattern = bytes("signature-match!");
        byte[] impostor = codec.encode(HexFormat.of().parseHex("7168676eccac75727eae6d618e1e6821"));
        assertArrayEquals(Arrays.copyOfRange(codec.encode(pattern), 3, 16), Arrays.copyOfRange(impostor, 3, 16));

        SearchStats stats = CasSearcher.of(codec, pattern).search(MemorySegment.ofArray(impostor), _ -> true);
        assertEquals(1, stats.candidates());
        assertEquals(0, stats.matches());
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aFloodOfCandidatesCostsLinearWork(Algorithm algorithm) {
        int size = 8 << 20;
        MemorySegment cas = MemorySegment.ofArray(FULL.encode(bytes("A".repeat(size))));
        // The last pattern has the signature of 4,001 As, since x^8 + x^4 + x^3 + x^2 + 1 is zero at α.
        Map<String, Integer> counts = Map.of(
                "A".repeat(4001),
                size - 4000,
                "A".repeat(2000) + "C" + "A".repeat(2000),
                0,
                "A".repeat(2000) + "@A@@@AAA@" + "A".repeat(1992),
                0);
        counts.forEach((pattern, count) -> {
            SearchStats stats = CasSearcher.builder(FULL, bytes(pattern))
                    .algorithm(algorithm)
                    .build()
                    .search(cas, _ -> true);
            assertEquals((long) count, stats.matches());
            assertTrue(stats.comparisons() <= 2L * size, stats.comparisons() + " comparisons");
        });
    }

    @Test
    void aSearcherServesTextsOfAnyDensityInTurn() {
        CasSearcher searcher =
                CasSearcher.builder(FULL, new byte[1]).algorithm(Algorithm.SCAN).build();
        for (int size : new int[] {700, 100_000, 3, 100_000}) {
            assertEquals(size, searcher.count(MemorySegment.ofArray(new byte[size])));
        }
    }

    @Test
    void aFloodInAPartialCasCostsLinearWork() {
        CasCodec codec = CasCodec.builder().partial(4).build();
        MemorySegment cas = MemorySegment.ofArray(codec.encode(bytes("A".repeat(1 << 20))));
        SearchStats stats = CasSearcher.of(codec, bytes("A".repeat(4001))).search(cas, _ -> true);
        assertEquals((1 << 20) - 4000, stats.matches());
        assertEquals(1 << 20, stats.comparisons());
    }

    @ParameterizedTest
    @CsvSource({"3, SCAN", "9, SHIFT", "40, SAMPLE", "500, SAMPLE"})
    void plansByPatternLengthOnScalarKernels(int length, Algorithm expected) {
        SearchStats stats =
                CasSearcher.of(FULL, new byte[length]).search(MemorySegment.ofArray(new byte[1000]), _ -> true);
        assertEquals(Optional.of(expected), stats.algorithm());
    }

    @Test
    void refusesWhatCannotBeSearched() {
        CasCodec partial = CasCodec.builder().partial(4).build();
        CasCodec wide = CasCodec.full(GaloisField.of(16));
        assertRefused("empty", () -> CasSearcher.of(FULL, new byte[0]));
        assertRefused("16 MiB", () -> CasSearcher.of(FULL, new byte[(16 << 20) + 1]));
        assertRefused("even number", () -> CasSearcher.of(wide, new byte[3]));
        assertRefused("even number", () -> CasSearcher.of(wide, new byte[2]).search(new byte[5]));
        assertRefused(
                "no 3-grams",
                () -> CasSearcher.builder(FULL, new byte[2]).gram(3).build());
        assertRefused(
                "no 3-grams",
                () -> CasSearcher.builder(partial, new byte[9]).gram(3).build());
        assertRefused(
                "full CAS",
                () -> CasSearcher.builder(partial, new byte[9])
                        .algorithm(Algorithm.SCAN)
                        .build());
        assertRefused("lone surrogate", () -> Query.of("a\uD83D"));
        assertRefused(
                "bytes, not text",
                () -> Query.builder().pattern("a").encoded(true).build());
    }
}
