package dev.algsig.match.engine;

import java.util.Arrays;

/** A growing list of occurrences in concatenated records, each a position and a pattern packed in a long. */
public final class Hits {
    private static final int PATTERN_BITS = 24;

    private long[] keys = new long[4];
    private int size;

    public void add(long position, int pattern) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, Math.multiplyExact(2, size));
        }
        keys[size++] = position << PATTERN_BITS | pattern;
    }

    void clear() {
        size = 0;
    }

    /** Orders by position, then pattern. */
    public void sort() {
        Arrays.sort(keys, 0, size);
    }

    public int size() {
        return size;
    }

    public long position(int index) {
        return keys[index] >>> PATTERN_BITS;
    }

    public int pattern(int index) {
        return (int) keys[index] & ((1 << PATTERN_BITS) - 1);
    }
}
