package dev.algsig.kernel;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/**
 * One join of a {@link JoinBatch}, under way. This is the scalar reference; a SIMD kernel may {@link #offer} the pairs
 * that it finds and leave the rest to {@link #finish}. Entries count from the start of their bucket.
 */
public final class BucketJoin {
    /** From this ratio of sizes on, searching the larger bucket beats reading it. */
    private static final int GALLOP_RATIO = 32;

    private final LogTables field;
    private final MemorySegment positions;
    private final MemorySegment symbols;
    private final JoinBatch joins;
    private final int join;
    private final long left;
    private final long right;
    private int survivors;

    public BucketJoin(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins, int join) {
        this.field = field;
        this.positions = positions;
        this.symbols = symbols;
        this.joins = joins;
        this.join = join;
        left = joins.leftStart(join);
        right = joins.rightStart(join);
    }

    /** Tells whether one bucket is so much larger that {@link #finish} gallops through it. */
    public boolean isLopsided() {
        long a = joins.leftCount(join);
        long b = joins.rightCount(join);
        return Math.max(a, b) > GALLOP_RATIO * Math.min(a, b);
    }

    /** Takes a pair of entries at the right distance, and keeps it if their CAS symbols agree with the signature. */
    public void offer(int leftEntry, int rightEntry) {
        long position = position(left + leftEntry);
        int expected = field.scale(joins.signature(join), field.phase(position)) & 0xFF;
        if ((Memory.u8(symbols, left + leftEntry) ^ Memory.u8(symbols, right + rightEntry)) == expected) {
            joins.survivors()[joins.firstSurvivor(join) + survivors++] = (int) position;
        }
    }

    /** Joins the buckets from these entries on, and records the number of survivors. */
    public void finish(int leftEntry, int rightEntry) {
        if (isLopsided()) {
            gallop(leftEntry, rightEntry);
        } else {
            merge(leftEntry, rightEntry);
        }
        joins.counts()[join] = survivors;
    }

    private void merge(int i, int j) {
        int leftCount = joins.leftCount(join);
        int rightCount = joins.rightCount(join);
        int distance = joins.distance(join);
        while (i < leftCount && j < rightCount) {
            long gap = position(left + i) + distance - position(right + j);
            if (gap == 0) {
                offer(i++, j++);
            } else {
                // Which side is behind is a coin toss, so take it from the sign and not from a branch.
                int leftBehind = (int) (gap >>> 63);
                i += leftBehind;
                j += 1 - leftBehind;
            }
        }
    }

    private void gallop(int i, int j) {
        int leftCount = joins.leftCount(join);
        int rightCount = joins.rightCount(join);
        int distance = joins.distance(join);
        while (i < leftCount && j < rightCount) {
            long p = position(left + i);
            long q = position(right + j);
            if (p + distance == q) {
                offer(i++, j++);
            } else if (p + distance < q) {
                i = firstAtLeast(left, i, leftCount, q - distance);
            } else {
                j = firstAtLeast(right, j, rightCount, p + distance);
            }
        }
    }

    /** Returns the first entry after {@code below} whose position is at least the target, or {@code count}. */
    private int firstAtLeast(long bucket, long below, int count, long target) {
        long step = 1;
        while (below + step < count && position(bucket + below + step) < target) {
            below += step;
            step *= 2;
        }
        long above = Math.min(below + step, count);
        while (above - below > 1) {
            long middle = (below + above) >>> 1;
            if (position(bucket + middle) < target) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return (int) above;
    }

    private long position(long entry) {
        return Memory.u32(positions, 4 * entry);
    }
}
