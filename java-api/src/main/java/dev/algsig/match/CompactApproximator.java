package dev.algsig.match;

import dev.algsig.engine.literal.Approximator;

/**
 * An upper bound on a function from ints to natural numbers that is zero almost everywhere, kept without its keys, as in
 * Boldi and Vigna's "Compact Approximation of Lattice Functions". Immutable and thread-safe.
 *
 * <p>Each of d hash functions sends a key to one of m buckets. A bucket holds the greatest value sent there, and a key
 * reads the least of its buckets. With n keys, any other reads above zero with probability (1 - e^(-dn/m))^d.
 */
public final class CompactApproximator {
    private final Approximator table;

    private CompactApproximator(Approximator table) {
        this.table = table;
    }

    /**
     * Returns the approximator that maps each key to its value, or to the greatest if it has several. It is sized from an
     * estimate of the number of distinct keys.
     */
    public static CompactApproximator of(int[] keys, int[] values) {
        return new CompactApproximator(Approximator.of(keys, values));
    }

    /** Does the same with 1 to 64 hash functions, and so many buckets rounded up to a power of two. */
    public static CompactApproximator of(int[] keys, int[] values, int functions, int buckets) {
        return new CompactApproximator(Approximator.of(keys, values, functions, buckets));
    }

    /** Returns a pattern's bad-character table, which maps each symbol to its last position, counted from 1. */
    public static CompactApproximator ofLastPositions(int[] symbols) {
        return new CompactApproximator(Approximator.ofLastPositions(symbols));
    }

    /** Returns the key's value, or a greater one. */
    public int get(int key) {
        return table.get(key);
    }

    /** Returns d, the number of hash functions. */
    public int functions() {
        return table.functions();
    }

    /** Returns m, the number of buckets. */
    public int buckets() {
        return table.buckets();
    }
}
