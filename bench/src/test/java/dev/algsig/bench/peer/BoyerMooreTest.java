package dev.algsig.bench.peer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.testing.Naive;
import dev.algsig.testing.Samples;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BoyerMooreTest {
    @Property(tries = 500, seed = "1")
    void findsWhatANaiveSearchFinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] text = Samples.text(random, 8, 2000);
        byte[] pattern = Samples.pattern(random, text, 8, 40);
        long ends = Naive.search(text, pattern, 8).stream()
                .mapToLong(start -> start + pattern.length)
                .sum();
        assertEquals(ends, new BoyerMoore(pattern).search(text));
    }
}
