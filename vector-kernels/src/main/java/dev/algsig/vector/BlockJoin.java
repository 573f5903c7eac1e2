package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.INTS;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.BucketJoin;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;

/**
 * Merges two buckets a block at a time: each of a few left positions is compared with a vector of right ones, and the
 * block that ends lower moves on.
 */
final class BlockJoin {
    private static final int RIGHT = INTS.length();
    private static final int LEFT = Math.min(RIGHT, 8);

    private BlockJoin() {}

    static void run(BucketJoin pairs, MemorySegment positions, JoinBatch joins, int join) {
        MemorySegment column = offHeap(positions);
        long left = 4 * joins.leftStart(join);
        long right = 4 * joins.rightStart(join);
        int lastLeft = pairs.isLopsided() ? -1 : joins.leftCount(join) - LEFT;
        int lastRight = joins.rightCount(join) - RIGHT;
        int distance = joins.distance(join);
        int i = 0;
        int j = 0;
        while (i <= lastLeft && j <= lastRight) {
            long leftBlock = left + 4L * i;
            long rightBlock = right + 4L * j;
            IntVector wanted = IntVector.fromMemorySegment(INTS, column, rightBlock, LITTLE_ENDIAN)
                    .sub(distance);
            long paired = 0;
            for (int k = 0; k < LEFT; k++) {
                paired |= wanted.eq(column.get(Memory.I32, leftBlock + 4L * k)).toLong();
            }
            for (; paired != 0; paired &= paired - 1) {
                int lane = Long.numberOfTrailingZeros(paired);
                // The 32-bit subtraction may have wrapped round; this one does not.
                long position = Memory.u32(column, rightBlock + 4L * lane) - distance;
                for (int k = 0; k < LEFT; k++) {
                    if (Memory.u32(column, leftBlock + 4L * k) == position) {
                        pairs.offer(i + k, j + lane);
                    }
                }
            }
            long gap = Memory.u32(column, leftBlock + 4L * (LEFT - 1))
                    + distance
                    - Memory.u32(column, rightBlock + 4L * (RIGHT - 1));
            i += LEFT & (int) ((gap - 1) >> 63);
            j += RIGHT & (int) (~gap >> 63);
        }
        pairs.finish(i, j);
    }
}
