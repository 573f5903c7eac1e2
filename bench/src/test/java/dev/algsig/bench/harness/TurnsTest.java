package dev.algsig.bench.harness;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Iterator<Double> times =
            List.of(9.0, 20.0, 1.0, 30.0, 2.0, 10.0).iterator();
    private final List<Turns.Work> sides = List.of(times::next, times::next);

    @Test
    void theSidesAlternateAndEachGetsItsMedian() throws IOException {
        assertArrayEquals(new double[] {2, 20}, Turns.medians(false, sides));
    }

    @Test
    void aQuickRunTakesOneTurn() throws IOException {
        assertArrayEquals(new double[] {9, 20}, Turns.medians(true, sides));
    }
}
