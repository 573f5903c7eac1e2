package dev.algsig.opencl;

import dev.algsig.kernel.Memory;
import dev.algsig.kernel.SegmentKernels.Patterns;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The results of a kernel of {@code resident.cl}, in order. Such a kernel works through numbered steps, and each hit is a step and a
 * value. If the result buffer fills, the kernel says at which step it stopped, and the next launch goes on from there.
 */
final class Hits {
    /** Enqueues the kernel for the steps in {@code [from, to)}, with room for some hits in the lane's output. */
    interface Launch {
        void run(int from, int to, int room);
    }

    /** The count and the stop. */
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    private long[] hits = {};
    private int size;

    private Hits() {}

    /**
     * Returns the hits of the steps in {@code [from, end)}, or null if there are more than the patterns allow.
     *
     * @param maxStride the most steps in one launch
     */
    static @Nullable Hits collect(
            Lane lane, int from, int end, int maxStride, int maxPerStep, Patterns patterns, Launch launch)
            throws InterruptedIOException {
        int room = Math.max(maxPerStep, lane.limits().pieceBytes() / Long.BYTES);
        lane.output.reserve(HEADER_BYTES + (long) Long.BYTES * room);
        Hits found = new Hits();
        for (long stride = maxStride; from < end; ) {
            patterns.checkpoint().pass();
            int to = (int) Math.min(end, from + stride);
            lane.output.upload(0, MemorySegment.ofArray(new int[] {0, to}));
            launch.run(from, to, room);
            MemorySegment header = lane.output.download(0, HEADER_BYTES);
            lane.queue.finish();
            long count = Memory.u32(header, 0);
            int stop = (int) Memory.u32(header, Integer.BYTES);
            if (found.size + count > patterns.maxMatches()) {
                return null;
            }
            if (count > 0 && stop > from) {
                MemorySegment arrived = lane.output.download(HEADER_BYTES, Long.BYTES * Math.min(count, room));
                lane.queue.finish();
                found.keepBefore(stop, arrived);
            }
            // Later steps may take all the room before the first has run. Halving ends that: one step always fits.
            stride = stop < to ? Math.ceilDiv(to - from, 2) : Math.min(2 * stride, maxStride);
            from = stop;
        }
        Arrays.sort(found.hits, 0, found.size);
        return found;
    }

    private void keepBefore(int stop, MemorySegment arrived) {
        int count = (int) (arrived.byteSize() / Long.BYTES);
        if (size + count > hits.length) {
            hits = Arrays.copyOf(hits, size + Math.max(count, size / 2));
        }
        for (int i = 0; i < count; i++) {
            hits[size] = arrived.getAtIndex(Memory.I64, i);
            size += step(size) < stop ? 1 : 0;
        }
    }

    int size() {
        return size;
    }

    int step(int index) {
        return (int) (hits[index] >>> Integer.SIZE);
    }

    int value(int index) {
        return (int) hits[index];
    }
}
