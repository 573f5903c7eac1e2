package dev.algsig.opencl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/** Has a kernel of approximate matching mark positions, piece after piece, and copies the marks to the caller's. */
abstract sealed class MarkJob implements Job permits EditJob, MismatchJob {
    private final MemorySegment marks;
    private final long positions;
    private final int stepsAtAPosition;
    private int next;
    private boolean marked;

    MarkJob(MemorySegment marks, long positions, int stepsAtAPosition) {
        this.marks = marks.fill((byte) 0);
        this.positions = positions;
        this.stepsAtAPosition = stepsAtAPosition;
    }

    /** Uploads what is needed for {@code count} positions, and returns what enqueues the kernel that marks them in the output. */
    abstract Runnable upload(Lane lane, int first, int count);

    final boolean hasMarked() {
        return marked;
    }

    @Override
    public final boolean hasNext() {
        return next < positions;
    }

    @Override
    public final Piece upload(Lane lane) {
        int first = next;
        // Each piece's marks start at a whole byte.
        int affordable = Math.max(Byte.SIZE, lane.limits().perLaunch(stepsAtAPosition) & -Byte.SIZE);
        int count = (int) Math.min(Math.min(lane.limits().pieceBytes(), affordable), positions - first);
        next += count;
        MarkedPositions.reserve(lane, lane.tile(Program.BYTES, count));
        Runnable kernel = upload(lane, first, count);
        return () -> {
            kernel.run();
            MemorySegment result = lane.output.download(0, Math.ceilDiv(count, Byte.SIZE));
            return () -> collect(result, first, count);
        };
    }

    /** The last byte may have marks for positions past the text. */
    private void collect(MemorySegment result, int first, int count) {
        for (int at = 0; at < count; at += Byte.SIZE) {
            int bits = Memory.u8(result, at / Byte.SIZE) & ((1 << Math.min(Byte.SIZE, count - at)) - 1);
            if (bits != 0) {
                marks.set(JAVA_BYTE, (first + at) / Byte.SIZE, (byte) bits);
                marked = true;
            }
        }
    }
}
