package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.match.ByteMatcher;
import dev.algsig.match.Match;
import dev.algsig.match.MatchKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a {@link ByteMatcher} must do on every backend. */
public abstract class MatcherContract {
    protected abstract Backend backend();

    /** Returns the matches by their definition. */
    public static List<Match> naive(List<String> patterns, String text, MatchKind kind) {
        List<Match> all = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < patterns.size(); i++) {
            String pattern = patterns.get(i);
            for (int at = seen.add(pattern) ? text.indexOf(pattern) : -1; at >= 0; at = text.indexOf(pattern, at + 1)) {
                all.add(new Match(0, at, at + pattern.length(), i));
            }
        }
        if (kind == MatchKind.OVERLAPPING) {
            all.sort(Comparator.comparingLong(Match::start).thenComparingInt(Match::pattern));
            return all;
        }
        all.sort(Comparator.comparingLong(Match::start).thenComparingLong(match -> -match.end()));
        List<Match> chosen = new ArrayList<>();
        for (Match match : all) {
            if (chosen.isEmpty() || match.start() >= chosen.getLast().end()) {
                chosen.add(match);
            }
        }
        return chosen;
    }

    private static String random(Random random, int length, int letters) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 256 - letters, 256).forEach(text::appendCodePoint);
        return text.toString();
    }

    private static List<String> samples(Random random, String text, int count, int shortest, int longest) {
        return Stream.generate(() -> {
                    int start = random.nextInt(text.length());
                    return text.substring(
                            start, Math.min(text.length(), start + random.nextInt(shortest, longest + 1)));
                })
                .limit(count)
                .toList();
    }

    @Test
    public void smallSetsMatchAsANaiveSearchDoes() throws IOException {
        Random random = new Random(6);
        for (int length = 1; length < 280; length++) {
            String text = random(random, length, new int[] {1, 2, 4, 256}[length % 4]);
            assertMatches(samples(random, text, random.nextInt(12), 1, 7), text);
        }
        assertMatches(List.of("a"), "");
    }

    @Test
    public void matchesSurviveBlockEndsAndFloodsOfCandidates() throws IOException {
        Random random = new Random(7);
        String text = random(random, 70_000, 256) + random(random, 70_000, 2) + random(random, 170_000, 256);
        assertMatches(samples(random, text, 20, 3, 12), text);
        assertMatches(List.of(text.substring(32_760, 32_780), text.substring(text.length() - 2)), text);
        assertMatches(samples(random, text, 5, 4, 40_000), text);
    }

    @Test
    public void setsTooLargeForADfaMatchToo() throws IOException {
        Random random = new Random(8);
        String text = random(random, 10_000, 256) + random(random, 10_000, 3);
        assertMatches(samples(random, text, 3_000, 2, 40), text);
    }

    @Test
    public void theHandlerStopsTheSearch() throws IOException {
        ByteMatcher matcher = ByteMatcher.of(List.of(new byte[1], new byte[2]), MatchKind.OVERLAPPING, backend());
        assertEquals(3, matcher.search(MemorySegment.ofArray(new byte[99_999]), (start, _, _) -> start < 1));
        assertEquals(3, matcher.search(new ByteArrayInputStream(new byte[99_999]), (start, _, _) -> start < 1));
    }

    private void assertMatches(List<String> patterns, String text) throws IOException {
        byte[] bytes = text.getBytes(ISO_8859_1);
        for (MatchKind kind : MatchKind.values()) {
            List<Match> expected = naive(patterns, text, kind);
            ByteMatcher matcher = ByteMatcher.of(
                    patterns.stream()
                            .map(pattern -> pattern.getBytes(ISO_8859_1))
                            .toList(),
                    kind,
                    backend());
            assertEquals(expected, matcher.search(bytes));
            try (Arena arena = Arena.ofConfined()) {
                assertEquals(expected.size(), matcher.count(arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes)));
            }
            List<Match> streamed = new ArrayList<>();
            InputStream trickle = new ByteArrayInputStream(bytes) {
                @Override
                public synchronized int read(byte[] into, int offset, int wanted) {
                    return super.read(into, offset, Math.min(wanted, 1 + pos / 2));
                }
            };
            matcher.search(trickle, (start, end, pattern) -> streamed.add(new Match(0, start, end, pattern)));
            assertEquals(expected, streamed);
        }
    }
}
