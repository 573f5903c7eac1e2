package dev.algsig.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.testing.Jvm;
import dev.algsig.testing.MatcherContract;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatcherTest extends MatcherContract {
    @Override
    protected Backend backend() {
        return Backend.SCALAR;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 300, 20_000})
    void textMatchesAsANaiveSearchDoes(int letters) throws IOException {
        Random random = new Random(letters);
        int[] points = random.ints(60_000, 0, letters)
                .map(i -> i % 2 == 0 ? 0x4E00 + i : 0x20000 + i)
                .toArray();
        String text = new String(points, 0, points.length);
        List<String> patterns = random.ints(Math.min(1_000, 5 * letters), 0, points.length - 9)
                .mapToObj(start -> new String(points, start, 1 + random.nextInt(9)))
                .toList();
        for (MatchKind kind : MatchKind.values()) {
            List<Match> expected = naive(patterns, text, kind);
            TextMatcher matcher = TextMatcher.of(patterns, kind);
            assertEquals(expected, matcher.search(text));
            List<Match> streamed = new ArrayList<>();
            matcher.search(
                    new StringReader(text), (start, end, pattern) -> streamed.add(new Match(0, start, end, pattern)));
            assertEquals(expected, streamed);
        }
    }

    @Test
    void aPositionCanHaveMoreMatchesThanAreQueuedAtOnce() {
        List<String> runs = IntStream.rangeClosed(1, 600).mapToObj("a"::repeat).toList();
        String text = "a".repeat(620) + "b" + "a".repeat(3);
        assertEquals(
                naive(runs, text, MatchKind.OVERLAPPING), TextMatcher.of(runs).search(text));
    }

    @Test
    void refusesWhatIsNoPatternOrPastALimit() {
        assertThrows(IllegalArgumentException.class, () -> TextMatcher.of(List.of("\uDE00")));
        assertThrows(IllegalArgumentException.class, () -> TextMatcher.of(List.of("")));
        assertThrows(IllegalArgumentException.class, () -> ByteMatcher.of(List.of(new byte[(16 << 20) + 1])));
        assertThrows(IllegalArgumentException.class, () -> ByteMatcher.of(Collections.nCopies(65, new byte[16 << 20])));
        assertThrows(
                IllegalArgumentException.class, () -> ByteMatcher.of(Collections.nCopies(10_000_001, new byte[1])));
    }

    @Test
    void aMillionPatternsBuildInAGibibyte() throws Exception {
        Process process = Jvm.command(Million.class, "-Xmx1g", "-XX:+UseSerialGC")
                .redirectErrorStream(true)
                .start();
        String output = process.inputReader().readAllAsString();
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.endsWith("[Match[id=0, start=0, end=20, pattern=999999]]"), output);
    }

    static final class Million {
        public static void main(String[] arguments) {
            SplittableRandom random = new SplittableRandom(1);
            List<byte[]> patterns =
                    Stream.generate(() -> new byte[20]).limit(1_000_000).toList();
            patterns.forEach(random::nextBytes);
            System.out.print(ByteMatcher.of(patterns).search(patterns.getLast()));
        }
    }
}
