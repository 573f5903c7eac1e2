package dev.algsig.kernel;

import java.lang.foreign.MemorySegment;

/**
 * A kernel that finds where one of a few patterns may start in plain bytes. The idea is that of Hyperscan's Teddy.
 *
 * <p>The patterns are dealt into eight buckets, a bit for each. For each of their first {@link #DEPTH} bytes there are
 * two tables of 16 entries: the buckets that allow a low nibble, then those that allow a high one. A position passes if
 * one bucket is in all of its entries. Thread-safe.
 */
public interface Prefilter {
    int DEPTH = 4;

    /** A number of positions is a multiple of this. */
    int STEP = 64;

    /** The size of a table. Its 16 entries are repeated, so that it loads as a vector of any width. */
    int TABLE_BYTES = 64;

    /** Returns the backend's name. */
    String name();

    /**
     * Finds the least offsets from {@code from} that pass, in ascending order, until {@code candidates} is full.
     *
     * @param text off-heap bytes, with at least {@code DEPTH - 1} after the last position
     * @return the number of candidates
     */
    int find(byte[] tables, MemorySegment text, long from, int positions, int[] candidates);
}
