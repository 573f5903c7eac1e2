package dev.algsig.kernel;

import java.util.Arrays;

/**
 * Bucket joins and their results, in flat arrays that a backend can hand to native code. One thread uses a batch.
 *
 * <p>A join pairs an entry (p, a) of its left bucket with an entry (q, b) of its right bucket if q = p + distance, as
 * unsigned numbers and without wrapping round. p survives if a + b is the low byte of α^p·signature. Survivors ascend.
 * A join has no more of them than its smaller bucket has entries, so the room for them is known beforehand.
 */
public final class JoinBatch {
    /** The number of ints that describe a join in {@link #rows}: the arguments of {@link #add}, then its room's start. */
    public static final int ROW = 7;

    private int[] rows = new int[ROW];
    private int[] counts = new int[1];
    private int[] survivors = new int[16];
    private int size;
    private int room;
    private long entries;

    /** Adds a join. Starts are unsigned entry numbers, and the distance is not negative. */
    public void add(int leftStart, int leftCount, int rightStart, int rightCount, int distance, int signature) {
        if ((leftCount | rightCount | distance | signature) < 0) {
            throw new IllegalArgumentException("a join with a negative count, distance or signature");
        }
        if (size == counts.length) {
            counts = Arrays.copyOf(counts, 2 * size);
            rows = Arrays.copyOf(rows, 2 * size * ROW);
        }
        int row = size++ * ROW;
        rows[row] = leftStart;
        rows[row + 1] = leftCount;
        rows[row + 2] = rightStart;
        rows[row + 3] = rightCount;
        rows[row + 4] = distance;
        rows[row + 5] = signature;
        rows[row + 6] = room;
        room = Math.addExact(room, Math.min(leftCount, rightCount));
        entries += (long) leftCount + rightCount;
        if (room > survivors.length) {
            survivors = new int[Math.max(room, 2 * survivors.length)];
        }
    }

    /** Empties the batch for reuse. */
    public void clear() {
        size = 0;
        room = 0;
        entries = 0;
    }

    public int size() {
        return size;
    }

    /** Returns the number of entries in all the buckets. */
    public long entries() {
        return entries;
    }

    public long leftStart(int join) {
        return Integer.toUnsignedLong(rows[join * ROW]);
    }

    public int leftCount(int join) {
        return rows[join * ROW + 1];
    }

    public long rightStart(int join) {
        return Integer.toUnsignedLong(rows[join * ROW + 2]);
    }

    public int rightCount(int join) {
        return rows[join * ROW + 3];
    }

    public int distance(int join) {
        return rows[join * ROW + 4];
    }

    public int signature(int join) {
        return rows[join * ROW + 5];
    }

    /** Returns where the join's room starts in {@link #survivors}. */
    public int firstSurvivor(int join) {
        return rows[join * ROW + 6];
    }

    /** Returns the total room for survivors. */
    public int room() {
        return room;
    }

    /** Returns the joins' descriptions, {@link #ROW} ints each. The array may be longer than they are. */
    public int[] rows() {
        return rows;
    }

    /** Returns the array in which the kernel puts each join's number of survivors. */
    public int[] counts() {
        return counts;
    }

    /** Returns the array in which the kernel puts the survivors, as unsigned positions. */
    public int[] survivors() {
        return survivors;
    }
}
