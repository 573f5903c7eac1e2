package dev.algsig.opencl;

import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/** A run of entries from each bucket of a join. Neither is empty. */
record Pairing(int join, long left, int leftCount, long right, int rightCount) {
    /**
     * Cuts a join into pairings whose runs have at most so many entries. This is a merge of whole runs: two entries at
     * the right distance meet in exactly one pairing, in ascending order, and runs that cannot meet are left out.
     */
    static void cut(JoinBatch joins, int join, MemorySegment positions, int most, Consumer<Pairing> sink) {
        long left = joins.leftStart(join);
        long right = joins.rightStart(join);
        long leftEnd = left + joins.leftCount(join);
        long rightEnd = right + joins.rightCount(join);
        int distance = joins.distance(join);
        while (left < leftEnd && right < rightEnd) {
            int leftCount = (int) Math.min(most, leftEnd - left);
            int rightCount = (int) Math.min(most, rightEnd - right);
            long leftLast = position(positions, left + leftCount - 1) + distance;
            long rightLast = position(positions, right + rightCount - 1);
            if (position(positions, left) + distance <= rightLast && position(positions, right) <= leftLast) {
                sink.accept(new Pairing(join, left, leftCount, right, rightCount));
            }
            if (leftLast <= rightLast) {
                left += leftCount;
            } else {
                right += rightCount;
            }
        }
    }

    private static long position(MemorySegment positions, long entry) {
        return Memory.u32(positions, Integer.BYTES * entry);
    }

    int entries() {
        return leftCount + rightCount;
    }

    /** Returns the entries in the smaller run, which on a tie is the left. */
    int probes() {
        return Math.min(leftCount, rightCount);
    }

    /** Returns the position on the left that a probe stands for. */
    int survivor(MemorySegment positions, int probe, int distance) {
        return (int)
                (leftCount <= rightCount
                        ? position(positions, left + probe)
                        : position(positions, right + probe) - distance);
    }
}
