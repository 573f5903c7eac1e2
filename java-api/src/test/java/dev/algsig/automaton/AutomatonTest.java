package dev.algsig.automaton;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutomatonTest {
    @Test
    void statesAreThePrefixesByDepthThenOrder() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            boolean bytes = round % 2 == 0;
            int[] alphabet = bytes ? new int[] {0, 'a', 0xFF} : new int[] {'a', 0xFFFD, 0x1F600};
            List<String> patterns = Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, 3)
                            .mapToObj(i -> Character.toString(alphabet[i]))
                            .collect(Collectors.joining()))
                    .limit(random.nextInt(20))
                    .toList();
            assertIsOf(
                    patterns,
                    bytes
                            ? Automaton.ofBytes(patterns.stream()
                                    .map(p -> p.getBytes(ISO_8859_1))
                                    .toList())
                            : Automaton.ofCodePoints(patterns));
        }
    }

    private static void assertIsOf(List<String> patterns, Automaton automaton) {
        Set<String> prefixes = new TreeSet<>(Comparator.comparing(
                AutomatonTest::points,
                Comparator.<int[]>comparingInt(p -> p.length).thenComparing(Arrays::compare)));
        prefixes.add("");
        for (String pattern : patterns) {
            for (int length = 1; length <= points(pattern).length; length++) {
                prefixes.add(new String(points(pattern), 0, length));
            }
        }
        List<String> states = List.copyOf(prefixes);
        assertEquals(states.size(), automaton.states());
        List<String> targets = new ArrayList<>(List.of(""));
        for (int state = 0; state < states.size(); state++) {
            String spelled = states.get(state);
            assertEquals(points(spelled).length, automaton.depth(state));
            assertEquals(patterns.indexOf(spelled), automaton.pattern(state));
            for (int edge = 0; edge < automaton.edges(state); edge++) {
                assertEquals(targets.size(), automaton.edgeTarget(state, edge));
                assertEquals(targets.size(), automaton.child(state, automaton.edgeSymbol(state, edge)));
                targets.add(spelled + Character.toString(automaton.edgeSymbol(state, edge)));
            }
            List<String> suffixes =
                    states.reversed().stream().filter(spelled::endsWith).toList();
            assertEquals(state == 0 ? 0 : states.indexOf(suffixes.get(1)), automaton.failure(state));
            assertArrayEquals(
                    suffixes.stream()
                            .mapToInt(patterns::indexOf)
                            .filter(p -> p >= 0)
                            .toArray(),
                    IntStream.iterate(
                                    automaton.longestPattern(state),
                                    p -> p != Automaton.NONE,
                                    automaton::shorterPattern)
                            .toArray());
        }
        assertEquals(states, targets);
    }

    private static int[] points(String text) {
        return text.codePoints().toArray();
    }

    @Test
    void refusesWhatIsNoPattern() {
        assertThrows(IllegalArgumentException.class, () -> Automaton.ofBytes(List.of(new byte[0])));
        assertThrows(IllegalArgumentException.class, () -> Automaton.ofCodePoints(List.of("")));
        assertThrows(IllegalArgumentException.class, () -> Automaton.ofCodePoints(List.of("a\uD83D")));
    }
}
