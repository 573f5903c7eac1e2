package dev.algsig.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An Aho-Corasick automaton. Immutable and thread-safe.
 *
 * <p>States are numbered from the {@link #ROOT} by depth, and within a depth by the order of the strings that they
 * spell. The numbers thus depend on the set of patterns alone, and a parent or a failure link is always a lower one.
 * A pattern is known by its index in the list; of equal patterns only the first is ever named.
 */
public final class Automaton {
    public static final int ROOT = 0;

    /** Stands for no state, or no pattern. */
    public static final int NONE = -1;

    private static final int CODE_POINT_BYTES = 3;

    private final Trie trie;
    private final int[] failures;
    private final int[] longest;

    private Automaton(Trie trie) {
        this.trie = trie;
        failures = new int[trie.firstChild.length - 1];
        longest = new int[failures.length];
        Arrays.fill(longest, NONE);
        for (int pattern = trie.ends.length - 1; pattern >= 0; pattern--) {
            longest[trie.ends[pattern]] = pattern;
        }
        for (int parent = 1; parent < failures.length; parent++) {
            for (int state = trie.firstChild[parent]; state < trie.firstChild[parent + 1]; state++) {
                failures[state] = next(failures[parent], trie.label(state));
                if (longest[state] == NONE) {
                    longest[state] = longest[failures[state]];
                }
            }
        }
    }

    /** Returns the automaton whose symbols are bytes, from 0 to 255. Refuses what {@link PatternLimits} does. */
    public static Automaton ofBytes(List<byte[]> patterns) {
        PatternLimits limits = new PatternLimits();
        patterns.forEach(pattern -> limits.add(pattern.length));
        return of(patterns, 1);
    }

    /** Returns the automaton whose symbols are code points. Refuses lone surrogates, and what {@link #ofBytes} does. */
    public static Automaton ofCodePoints(List<String> patterns) {
        PatternLimits limits = new PatternLimits();
        List<byte[]> packed = new ArrayList<>(patterns.size());
        for (String pattern : patterns) {
            limits.add(pattern.codePoints().mapToLong(Automaton::utf8Bytes).sum());
            int[] points = pattern.codePoints().toArray();
            byte[] symbols = new byte[CODE_POINT_BYTES * points.length];
            for (int i = 0; i < points.length; i++) {
                symbols[CODE_POINT_BYTES * i] = (byte) (points[i] >> 16);
                symbols[CODE_POINT_BYTES * i + 1] = (byte) (points[i] >> 8);
                symbols[CODE_POINT_BYTES * i + 2] = (byte) points[i];
            }
            packed.add(symbols);
        }
        return of(packed, CODE_POINT_BYTES);
    }

    private static long utf8Bytes(int point) {
        if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
            throw new IllegalArgumentException("a pattern has a lone surrogate, which is not text");
        }
        return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }

    /** Returns the automaton of non-empty patterns whose symbols have {@code width} bytes, the highest first. */
    public static Automaton of(List<byte[]> patterns, int width) {
        return new Automaton(new Trie(patterns, width));
    }

    public int states() {
        return failures.length;
    }

    /** Returns the length of the list of patterns, with its duplicates. */
    public int patterns() {
        return trie.ends.length;
    }

    /** Returns the number of edges that leave a state. They are in ascending order of their symbols. */
    public int edges(int state) {
        return trie.firstChild[state + 1] - trie.firstChild[state];
    }

    public int edgeSymbol(int state, int edge) {
        return trie.label(edgeTarget(state, edge));
    }

    public int edgeTarget(int state, int edge) {
        return trie.firstChild[state] + Objects.checkIndex(edge, edges(state));
    }

    /** Returns the target of a state's edge for a symbol, or {@link #NONE}. */
    public int child(int state, int symbol) {
        return trie.child(state, symbol);
    }

    /** Returns the state of the longest proper suffix that has one. The root's is the root. */
    public int failure(int state) {
        return failures[state];
    }

    /** Returns the state after a symbol, following failure links as far as need be. */
    public int next(int state, int symbol) {
        int child;
        while ((child = trie.child(state, symbol)) == NONE && state != ROOT) {
            state = failures[state];
        }
        return child == NONE ? ROOT : child;
    }

    /** Returns the number of symbols that a state spells. */
    public int depth(int state) {
        int found = Arrays.binarySearch(trie.levels, Objects.checkIndex(state, states()));
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the state that spells a pattern. */
    public int stateOf(int pattern) {
        return trie.ends[pattern];
    }

    /** Returns the pattern that a state spells, or {@link #NONE}. */
    public int pattern(int state) {
        int pattern = longest[state];
        return pattern != NONE && trie.ends[pattern] == state ? pattern : NONE;
    }

    /** Returns the longest pattern that ends at a state, be it the whole string or a suffix, or {@link #NONE}. */
    public int longestPattern(int state) {
        return longest[state];
    }

    /** Returns the longest pattern that is a proper suffix of this one, or {@link #NONE}. */
    public int shorterPattern(int pattern) {
        return longest[failures[trie.ends[pattern]]];
    }

    /** Returns the size of the arrays. */
    public long byteSize() {
        return trie.byteSize() + 2L * Integer.BYTES * states();
    }
}
