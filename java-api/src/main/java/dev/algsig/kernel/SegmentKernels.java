package dev.algsig.kernel;

import java.io.InterruptedIOException;
import java.util.List;

/**
 * Searches of a whole segment that a device keeps in its memory. Unlike {@link Kernels}, these check their candidates, since
 * the text is on the device and only matches should come back. Thread-safe.
 *
 * <p>A device may decline a search: when the segment does not fit or is damaged, when the patterns would be slow there, or when there
 * are more matches than the batch allows. The method then returns false and has reported nothing, and the caller searches another way.
 */
public interface SegmentKernels {
    /** One work-item checks a candidate, so a longer pattern could hold up the whole device. */
    int MAX_PATTERN_BYTES = 512;

    /** Throws if the search is to end. A device passes it between the steps of an upload, and before each launch. */
    interface Checkpoint {
        void pass() throws InterruptedIOException;
    }

    /**
     * Patterns to find, as plain symbols of the segment's field. There is at least one, and none is empty.
     *
     * @param foldCase whether the text's ASCII letters are lowered to meet the patterns, which are then in lower case
     */
    record Patterns(List<byte[]> symbols, boolean foldCase, int maxMatches, Checkpoint checkpoint) {}

    /**
     * The join that gives a pattern's candidates, as {@link JoinBatch} defines it. A bucket that is joined with itself at distance 0
     * gives all its entries.
     *
     * @param offset where the left bucket's n-gram lies in the pattern
     */
    record Join(int offset, long left, int leftCount, long right, int rightCount, int distance, int signature) {
        /** Returns the entries of the smaller bucket, each of which is sought in the other. */
        public int probes() {
            return Math.min(leftCount, rightCount);
        }
    }

    /** Receives the position of a match, and the number of its pattern. */
    interface Matches {
        void add(long position, int pattern);
    }

    /** Returns the backend's name. */
    String name();

    /** Finds the matches that start in {@code [from, to)}, by position and then by pattern. */
    boolean scan(DeviceSegment segment, Patterns patterns, long from, long to, Matches matches)
            throws InterruptedIOException;

    /** Finds the matches among the candidates of each pattern's join, by pattern and then by position. */
    boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches)
            throws InterruptedIOException;

    /** Tells whether the segment is on the device now, with no upload left to do. */
    boolean holds(DeviceSegment segment);

    /** Returns an estimate of the time that {@link #scan} takes for a byte of text. */
    double scanNanosPerByte();
}
