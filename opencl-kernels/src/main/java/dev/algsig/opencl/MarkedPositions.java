package dev.algsig.opencl;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/** The result of a kernel that marks positions with a bit each. It gathers them, piece by piece, until an array is full. */
final class MarkedPositions {
    private static final int FIRST_PIECE = 64 << 10;

    private final int[] positions;
    private int found;

    MarkedPositions(int[] positions) {
        this.positions = positions;
    }

    /** Returns the size of the piece at an offset. Pieces start small and double, so that little is wasted when the array fills early. */
    static int pieceBytes(Lane lane, long from, long end) {
        return (int) Math.min(Math.min(lane.limits().pieceBytes(), Math.max(FIRST_PIECE, from)), end - from);
    }

    static void reserve(Lane lane, Tiling tiling) {
        lane.output.reserve(tiling.bytes() / Byte.SIZE + Long.BYTES);
    }

    int found() {
        return found;
    }

    boolean isFull() {
        return found == positions.length;
    }

    /** Enqueues the download of the marks for {@code count} positions, of which the lowest is {@code first}. */
    Job.Result download(Lane lane, int first, int count) {
        MemorySegment marks = lane.output.download(0, (long) Math.ceilDiv(count, Long.SIZE) * Long.BYTES);
        return () -> collect(marks, first, count);
    }

    private void collect(MemorySegment marks, int first, int count) {
        for (int at = 0; at < count; at += Long.SIZE) {
            for (long word = Memory.i64(marks, at / Byte.SIZE); word != 0; word &= word - 1) {
                int position = at + Long.numberOfTrailingZeros(word);
                if (position >= count || isFull()) {
                    return;
                }
                positions[found++] = first + position;
            }
        }
    }
}
