package dev.algsig.engine.literal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.CompactApproximator;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompactApproximatorTest {
    @Test
    void thePapersExample() {
        int[] values = {3, 1, 2};
        Approximator approximator = new Approximator(
                new int[] {1, 5, 9}, i -> values[i], 2, 6, (function, x) -> function == 0 ? x / 2 : 5 * x % 6);
        // The buckets are 3, 1, 1, 2, 2, 3.
        assertArrayEquals(
                new int[] {3, 3, 1, 1, 1, 1, 2, 2, 2, 2, 1, 1},
                IntStream.range(0, 12).map(approximator::get).toArray());
    }

    @ParameterizedTest
    @CsvSource({"1, 256, 60", "2, 256, 88", "3, 1024, 236", "5, 1024, 142"})
    void errsUpwardsOnlyAndAsOftenAsTheFormulasSay(int d, int m, int n) {
        Random random = new Random(d);
        int rounds = 400;
        int[] values = IntStream.rangeClosed(1, n).toArray();
        double absentErrors = 0;
        double presentErrors = 0;
        for (int round = 0; round < rounds; round++) {
            int[] keys = random.ints(0, 0x110000).distinct().limit(2L * n).toArray();
            CompactApproximator approximator = CompactApproximator.of(Arrays.copyOf(keys, n), values, d, m);
            for (int i = 0; i < n; i++) {
                assertTrue(approximator.get(keys[i]) >= values[i]);
                presentErrors += approximator.get(keys[i]) > values[i] ? 1 : 0;
                absentErrors += approximator.get(keys[n + i]) > 0 ? 1 : 0;
            }
        }
        double phi = covered(d, m, n);
        double psi = IntStream.range(0, n)
                        .mapToDouble(greater -> covered(d, m, greater))
                        .sum()
                / n;
        assertEquals(phi, absentErrors / rounds / n, 0.1 * phi);
        assertEquals(psi, presentErrors / rounds / n, 0.15 * psi);
    }

    /** Returns the chance that so many keys cover all the buckets of another. */
    private static double covered(int d, int m, int keys) {
        return Math.pow(1 - Math.pow(1 - 1.0 / m, (double) d * keys), d);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 500, 20_000})
    void isSizedByDistinctKeys(int distinct) {
        int[] keys = IntStream.range(0, 100_000).map(i -> i % distinct).toArray();
        assertEquals(distinct, (double) Approximator.estimateDistinct(keys), 0.05 * distinct);
        assertTrue(CompactApproximator.ofLastPositions(keys).buckets() <= Math.max(256, 17 * distinct));
    }

    @Test
    void refusesBadArguments() {
        assertThrows(IllegalArgumentException.class, () -> CompactApproximator.of(new int[1], new int[2]));
        assertThrows(IllegalArgumentException.class, () -> CompactApproximator.of(new int[1], new int[] {-1}));
        assertThrows(IllegalArgumentException.class, () -> CompactApproximator.of(new int[1], new int[1], 0, 8));
    }
}
