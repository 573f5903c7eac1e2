package dev.algsig.vector;

import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.kernel.Memory;
import dev.algsig.kernel.PlainPattern;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/**
 * One call of the search in plain text, which has at least a vector of positions.
 *
 * <p>The text is taken in runs. A run is sieved with the two rarest probes, and again with the next two while many of its
 * vectors still pass. The vectors that are left are compared with the whole pattern, at all their positions at once.
 */
final class PlainScan {
    /** A run has a vector for each bit of a long. */
    private static final int RUN = Long.SIZE * WIDTH;

    /** Comparing more vectors of a run than this costs more than sieving it again. */
    private static final int MAX_SUSPECTS = 6;

    private static final long ALL_LANES = -1L >>> (Long.SIZE - WIDTH);

    private final MemorySegment text;
    private final PlainPattern pattern;
    private final int[] starts;

    /** The positions that have passed so far, in each vector of the run. */
    private final long[] passed = new long[Long.SIZE];

    private int found;

    PlainScan(MemorySegment text, PlainPattern pattern, int[] starts) {
        this.text = text;
        this.pattern = pattern;
        this.starts = starts;
    }

    int run() {
        int end = (int) text.byteSize() - pattern.length() + 1;
        int probes = Math.min(pattern.length(), PlainPattern.PROBES);
        int at = 0;
        while (end - at >= WIDTH && found < starts.length) {
            int vectors = Math.min(RUN, end - at) / WIDTH;
            Arrays.fill(passed, ALL_LANES);
            long suspects;
            int probe = 0;
            do {
                suspects = sieve(at, vectors, pattern.probe(probe), pattern.probe(probe + 1));
                probe += 2;
            } while (probe < probes && Long.bitCount(suspects) > MAX_SUSPECTS);
            for (; suspects != 0; suspects &= suspects - 1) {
                int vector = Long.numberOfTrailingZeros(suspects);
                int first = at + vector * WIDTH;
                collect(first, probe >= pattern.length() ? passed[vector] : compare(first, passed[vector]));
            }
            at += vectors * WIDTH;
        }
        if (at < end) {
            int first = end - WIDTH;
            collect(first, compare(first, ALL_LANES & (ALL_LANES << (at - first))));
        }
        return found;
    }

    /** Narrows {@link #passed} by the pattern's bytes at two offsets, and returns a bit for each vector that has positions left. */
    private long sieve(int from, int vectors, int one, int other) {
        MemorySegment in = text;
        ByteVector oneByte = ByteVector.broadcast(BYTES, pattern.bytes()[one]);
        ByteVector oneCase = ByteVector.broadcast(BYTES, pattern.caseBits()[one]);
        ByteVector otherByte = ByteVector.broadcast(BYTES, pattern.bytes()[other]);
        ByteVector otherCase = ByteVector.broadcast(BYTES, pattern.caseBits()[other]);
        long suspects = 0;
        for (int vector = 0; vector < vectors; vector++) {
            long at = from + (long) vector * WIDTH;
            ByteVector oneError = load(in, at + one).or(oneCase).lanewise(XOR, oneByte);
            ByteVector otherError = load(in, at + other).or(otherCase).lanewise(XOR, otherByte);
            long lanes = passed[vector] & oneError.or(otherError).eq((byte) 0).toLong();
            passed[vector] = lanes;
            // A branch here would stop the loads that run ahead, each time it was mispredicted.
            suspects |= (lanes | -lanes) >>> 63 << vector;
        }
        return suspects;
    }

    /** Returns those of a vector's positions at which the whole pattern matches. */
    private long compare(long at, long lanes) {
        byte[] bytes = pattern.bytes();
        byte[] caseBits = pattern.caseBits();
        for (int i = 0; i < bytes.length && lanes != 0; i++) {
            lanes &= load(text, at + i).or(caseBits[i]).eq(bytes[i]).toLong();
        }
        return lanes;
    }

    private static ByteVector load(MemorySegment in, long at) {
        return Memory.isOffHeap(in)
                ? ByteVector.fromMemorySegment(BYTES, Memory.offHeap(in), at, LITTLE_ENDIAN)
                : ByteVector.fromMemorySegment(BYTES, Memory.byteArray(in), at, LITTLE_ENDIAN);
    }

    private void collect(int at, long lanes) {
        int count = found;
        for (; lanes != 0 && count < starts.length; lanes &= lanes - 1) {
            starts[count++] = at + Long.numberOfTrailingZeros(lanes);
        }
        found = count;
    }
}
