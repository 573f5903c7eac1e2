package dev.algsig.engine.set;

import static dev.algsig.automaton.Automaton.NONE;

import dev.algsig.automaton.Automaton;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Patterns compiled for matching. Immutable and thread-safe.
 *
 * <p>The automaton holds the patterns reversed, and reads blocks of text backwards. Its state at a position then names
 * the longest pattern that <em>starts</em> there, the <em>leader</em>, and all others that do are the leader's prefixes.
 * So matches come ordered by start with no sorting, a position takes one slot however many patterns match there, and
 * leftmost-longest matching never backs up.
 */
public final class Dictionary {
    /** With more patterns than this, a prefilter's eight buckets pass too much. */
    public static final int MAX_PREFILTERED = 64;

    final int shift;
    final char[] classOf;
    final Transitions transitions;
    final byte @Nullable [] nibbles;

    private final int[] lengths;
    private final int longest;
    private final int[] firstPrefix;

    /** Each entry has a pattern in its high half, and the length in its low one. */
    private final long[] prefixes;

    private final int[] duplicates;

    /** Compiles non-empty patterns of 8-bit ({@code shift} 0) or 16-bit (1) symbols. */
    public Dictionary(List<byte[]> patterns, int shift, boolean foldAscii) {
        this.shift = shift;
        SymbolClasses classes = new SymbolClasses(patterns, shift, foldAscii);
        Automaton automaton =
                Automaton.of(patterns.stream().map(classes::reversed).toList(), classes.width);
        transitions = new Transitions(automaton, classes.count);
        classOf = classes.map;
        nibbles = shift == 0 && patterns.size() <= MAX_PREFILTERED ? NibbleTables.of(patterns, classes.map) : null;
        lengths = patterns.stream().mapToInt(pattern -> pattern.length >> shift).toArray();
        longest = Arrays.stream(lengths).max().orElse(1);
        duplicates = duplicates(automaton);
        firstPrefix = new int[lengths.length + 1];
        for (int leader = 0; leader < lengths.length; leader++) {
            int end = firstPrefix[leader];
            for (int pattern = leader; pattern != NONE; pattern = automaton.shorterPattern(pattern)) {
                end++;
            }
            firstPrefix[leader + 1] = end;
        }
        // A pattern has no more prefixes than symbols, so these lists are no longer than the patterns.
        prefixes = new long[firstPrefix[lengths.length]];
        for (int leader = 0; leader < lengths.length; leader++) {
            int at = firstPrefix[leader + 1];
            for (int pattern = leader; pattern != NONE; pattern = automaton.shorterPattern(pattern)) {
                prefixes[--at] = ((long) pattern << Integer.SIZE) | lengths[pattern];
            }
            Arrays.sort(prefixes, at, firstPrefix[leader + 1]);
        }
    }

    private static int[] duplicates(Automaton automaton) {
        int[] next = new int[automaton.patterns()];
        Arrays.fill(next, NONE);
        for (int pattern = next.length - 1; pattern >= 0; pattern--) {
            int first = automaton.pattern(automaton.stateOf(pattern));
            if (first != pattern) {
                next[pattern] = next[first];
                next[first] = pattern;
            }
        }
        return next;
    }

    /** Returns a pattern's length in symbols. */
    public int length(int pattern) {
        return lengths[pattern];
    }

    /** Returns how many symbols past a position a match there can reach. */
    public int overlap() {
        return longest - 1;
    }

    /** The distinct patterns that start where a leader does, itself included, lie from here up to the next leader's. */
    public int firstPrefix(int leader) {
        return firstPrefix[leader];
    }

    /** Returns an entry of the lists of prefixes, each of which ascends. */
    public long prefix(int index) {
        return prefixes[index];
    }

    public static int patternOf(long prefix) {
        return (int) (prefix >>> Integer.SIZE);
    }

    public static int lengthOf(long prefix) {
        return (int) prefix;
    }

    /** Returns the next pattern that matches just what this one does, or {@link Automaton#NONE}. */
    public int nextDuplicate(int pattern) {
        return duplicates[pattern];
    }

    /** Returns the size of the arrays. */
    public long byteSize() {
        return transitions.byteSize()
                + Integer.BYTES * (3L * lengths.length + 2L * prefixes.length + classOf.length / 2);
    }
}
