package dev.algsig.automaton;

import static dev.algsig.automaton.Automaton.NONE;

import java.util.Arrays;
import java.util.List;

/**
 * A trie in flat arrays. States are numbered by depth, then by their strings, so a state's children are consecutive and
 * an edge needs no target.
 */
final class Trie {
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared for equality.
    private record Entry(byte[] symbols, int pattern) {}

    /** The first state of each depth, and after them the number of states. */
    final int[] levels;

    /** The children of state s are those from {@code firstChild[s]} up to {@code firstChild[s + 1]}. */
    final int[] firstChild;

    /** For each pattern, the state that spells it. */
    final int[] ends;

    private final int width;
    private final byte[] labels;

    /** Takes patterns whose symbols have {@code width} bytes, big-endian so that they sort as their bytes do. */
    Trie(List<byte[]> patterns, int width) {
        this.width = width;
        Entry[] sorted = new Entry[patterns.size()];
        Arrays.setAll(sorted, i -> new Entry(patterns.get(i), i));
        Arrays.sort(sorted, (a, b) -> Arrays.compareUnsigned(a.symbols(), b.symbols()));
        levels = levels(sorted);
        int states = levels[levels.length - 1];
        if ((long) states * width > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the patterns need " + states + " states, more than an automaton has");
        }
        firstChild = new int[states + 1];
        labels = new byte[states * width];
        ends = new int[sorted.length];
        firstChild[0] = 1;
        firstChild[states] = states;
        // In sorted order, patterns reach the states of each depth in the order of their numbers.
        int[] next = levels.clone();
        for (int i = 0; i < sorted.length; i++) {
            byte[] symbols = sorted[i].symbols();
            int length = symbols.length / width;
            for (int depth = shared(sorted, i) + 1; depth <= length; depth++) {
                int state = next[depth]++;
                firstChild[state] = next[depth + 1];
                for (int b = 0; b < width; b++) {
                    labels[state * width + b] = symbols[(depth - 1) * width + b];
                }
            }
            ends[sorted[i].pattern()] = next[length] - 1;
        }
    }

    private int[] levels(Entry[] sorted) {
        int longest = 0;
        for (Entry entry : sorted) {
            longest = Math.max(longest, entry.symbols().length / width);
        }
        int[] starts = new int[longest + 2];
        starts[1] = 1;
        for (int i = 0; i < sorted.length; i++) {
            int length = sorted[i].symbols().length / width;
            for (int depth = shared(sorted, i) + 1; depth <= length; depth++) {
                starts[depth + 1]++;
            }
        }
        for (int depth = 1; depth < starts.length; depth++) {
            starts[depth] += starts[depth - 1];
        }
        return starts;
    }

    /** Returns how many symbols an entry shares with the start of the one before. */
    private int shared(Entry[] sorted, int i) {
        int bytes = i == 0 ? 0 : Arrays.mismatch(sorted[i - 1].symbols(), sorted[i].symbols());
        return (bytes < 0 ? sorted[i].symbols().length : bytes) / width;
    }

    /** Returns the symbol on the edge into a state. */
    int label(int state) {
        if (width == 1) {
            return labels[state] & 0xFF;
        }
        int symbol = 0;
        for (int b = 0; b < width; b++) {
            symbol = (symbol << 8) | (labels[state * width + b] & 0xFF);
        }
        return symbol;
    }

    int child(int state, int symbol) {
        int low = firstChild[state];
        int count = firstChild[state + 1] - low;
        if (count == 0) {
            return NONE;
        }
        while (count > 1) {
            int half = count >>> 1;
            low += label(low + half) <= symbol ? half : 0;
            count -= half;
        }
        return label(low) == symbol ? low : NONE;
    }

    long byteSize() {
        return labels.length + Integer.BYTES * ((long) levels.length + firstChild.length + ends.length);
    }
}
