package dev.algsig.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuickSearchTest {
    @Test
    void findsWhatANaiveSearchDoes() {
        Random random = new Random(2);
        for (int round = 0; round < 3_000; round++) {
            int letters = new int[] {1, 2, 5, 3_000}[round % 4];
            int[] points = random.ints(1 + random.nextInt(round % 10 == 0 ? 30_000 : 400), 0, letters)
                    .map(i -> i % 2 == 0 ? 0x4E00 + i : 0x20000 + i)
                    .toArray();
            int start = random.nextInt(points.length);
            int[] pattern = Arrays.copyOfRange(points, start, start + 1 + random.nextInt(1 + random.nextInt(90)));
            List<Integer> expected = IntStream.rangeClosed(0, points.length - pattern.length)
                    .filter(i -> Arrays.equals(points, i, i + pattern.length, pattern, 0, pattern.length))
                    .boxed()
                    .toList();
            List<Integer> found = new ArrayList<>();
            assertEquals(
                    expected.size(),
                    QuickSearch.of(pattern).search(points, found::add).matches());
            assertEquals(expected, found);
            String text = new String(points, 0, points.length);
            String sought = new String(pattern, 0, pattern.length);
            assertEquals(expected.size(), QuickSearch.of(sought).count(text));
            assertEquals(text.indexOf(sought, start), QuickSearch.of(sought).indexOf(CharBuffer.wrap(text), start));
        }
    }

    @Test
    void takesIntsOfAnyValue() {
        int[] text = {-1, Integer.MIN_VALUE, 0, Integer.MAX_VALUE, Integer.MIN_VALUE, 0};
        assertEquals(4, QuickSearch.of(new int[] {Integer.MIN_VALUE, 0}).indexOf(text, 2));
    }

    @Test
    void aFloodOfCandidatesCostsLinearTime() {
        String text = "a".repeat(1 << 20);
        for (String pattern : List.of("a".repeat(2_000), "a".repeat(2_000) + "c" + "a".repeat(2_000))) {
            SearchStats stats = QuickSearch.of(pattern).search(text, _ -> true);
            assertEquals(pattern.contains("c") ? 0 : text.length() - 1_999, stats.matches());
            assertTrue(stats.comparisons() < 6L * text.length(), stats.toString());
        }
    }

    @Test
    void refusesHalfAPairAndNothing() {
        assertThrows(IllegalArgumentException.class, () -> QuickSearch.of("\uD83D"));
        assertThrows(IllegalArgumentException.class, () -> QuickSearch.of("\uDE00x"));
        assertThrows(IllegalArgumentException.class, () -> QuickSearch.of(""));
        assertThrows(IllegalArgumentException.class, () -> QuickSearch.of(new int[0]));
    }
}
