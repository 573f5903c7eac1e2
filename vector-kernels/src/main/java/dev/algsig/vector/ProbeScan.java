package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;

/**
 * One call of the two-probe scan. It works on bytes in both fields: a 16-bit position passes if both its bytes do.
 *
 * <p>{@code c[p+j] + c[p]} must equal {@code α^p·P[j]}, which over consecutive p is a slice of the antilog table.
 */
final class ProbeScan {
    /** A run has a vector for each bit of a long, and needs no wrapping of the table's index. */
    private static final int RUN = Long.SIZE * WIDTH;

    private static final IntVector LANE = IntVector.zero(INTS).addIndex(1);

    /** A run of zeros for probes whose signature is zero, then α^i as little-endian symbols. */
    private static final BoundedCache<LogTables, byte[]> POWERS = new BoundedCache<>(ProbeScan::powers);

    private final LogTables field;
    private final MemorySegment cas;
    private final int phase;
    private final Probes probes;
    private final int[] candidates;
    private final byte[] powers;
    private final int shift;
    private final int near;
    private final int far;

    /** The bytes that passed, in each vector of the last run. */
    private final long[] passed = new long[Long.SIZE];

    private int found;

    ProbeScan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        this.field = field;
        this.cas = cas;
        this.phase = phase;
        this.probes = probes;
        this.candidates = candidates;
        powers = POWERS.get(field);
        shift = field.shift();
        near = probes.near() << shift;
        far = probes.far() << shift;
    }

    private static byte[] powers(LogTables field) {
        int symbols = field.order() + (RUN >> field.shift());
        byte[] powers = new byte[RUN + (symbols << field.shift())];
        MemorySegment view = MemorySegment.ofArray(powers).asSlice(RUN);
        for (int i = 0; i < symbols; i++) {
            Memory.setSymbol(view, field.shift(), i, field.antilog(field.phase(i)));
        }
        return powers;
    }

    int run() {
        int end = (int) cas.byteSize() - far;
        if (end < WIDTH) {
            return ScalarKernels.INSTANCE.scan(field, cas, phase, probes, candidates);
        }
        int at = (int) (-cas.address() & (WIDTH - 1)) >> shift << shift;
        if (at > 0) {
            collect(0, passing(0) & ((1L << at) - 1));
        }
        boolean inRegisters = far <= WIDTH && (near | far) % Integer.BYTES == 0;
        int whole = inRegisters ? end + far - WIDTH : end;
        while (whole - at >= WIDTH && found < candidates.length) {
            int bytes = Math.min(RUN, (whole - at) / WIDTH * WIDTH);
            long vectors = inRegisters ? sieveByPermutes(at, bytes) : sieveByLoads(at, bytes);
            for (; vectors != 0; vectors &= vectors - 1) {
                int vector = Long.numberOfTrailingZeros(vectors);
                collect(at + vector * WIDTH, passed[vector]);
            }
            at += bytes;
        }
        for (; at < end && found < candidates.length; at += WIDTH) {
            int start = Math.min(at, end - WIDTH);
            collect(at, passing(start) >>> (at - start));
        }
        return found;
    }

    /** Loads each cache line once. Loads that straddle a line still on its way from memory halve the speed. */
    private long sieveByPermutes(int from, int bytes) {
        MemorySegment in = offHeap(cas);
        int nearSlice = slice(probes.nearSignature(), from);
        int farSlice = slice(probes.farSignature(), from);
        IntVector nearLanes = LANE.add(near / Integer.BYTES);
        IntVector farLanes = LANE.add(far / Integer.BYTES);
        IntVector here = IntVector.fromMemorySegment(INTS, in, from, LITTLE_ENDIAN);
        long vectors = 0;
        for (int i = 0; i < bytes; i += WIDTH) {
            IntVector next = IntVector.fromMemorySegment(INTS, in, (long) from + WIDTH + i, LITTLE_ENDIAN);
            ByteVector nearError = here.lanewise(XOR, nearLanes.selectFrom(here, next))
                    .reinterpretAsBytes()
                    .lanewise(XOR, ByteVector.fromArray(BYTES, powers, nearSlice + i));
            ByteVector farError = here.lanewise(XOR, farLanes.selectFrom(here, next))
                    .reinterpretAsBytes()
                    .lanewise(XOR, ByteVector.fromArray(BYTES, powers, farSlice + i));
            vectors |= note(i, nearError.or(farError).eq((byte) 0).toLong());
            here = next;
        }
        return vectors;
    }

    private long sieveByLoads(int from, int bytes) {
        int nearSlice = slice(probes.nearSignature(), from);
        int farSlice = slice(probes.farSignature(), from);
        long vectors = 0;
        for (int i = 0; i < bytes; i += WIDTH) {
            vectors |= note(i, passing((long) from + i, nearSlice + i, farSlice + i));
        }
        return vectors;
    }

    /**
     * Keeps a vector's result, and returns the vector's bit if any byte passed. A branch here would stop the loads that
     * run ahead, each time it was mispredicted.
     */
    private long note(int offset, long bytes) {
        int vector = (offset >>> Integer.numberOfTrailingZeros(WIDTH)) & (Long.SIZE - 1);
        passed[vector] = bytes;
        return (bytes | -bytes) >>> 63 << vector;
    }

    private long passing(int at) {
        return passing(at, slice(probes.nearSignature(), at), slice(probes.farSignature(), at));
    }

    private long passing(long at, int nearSlice, int farSlice) {
        MemorySegment in = offHeap(cas);
        ByteVector here = ByteVector.fromMemorySegment(BYTES, in, at, LITTLE_ENDIAN);
        ByteVector nearError = here.lanewise(XOR, ByteVector.fromMemorySegment(BYTES, in, at + near, LITTLE_ENDIAN))
                .lanewise(XOR, ByteVector.fromArray(BYTES, powers, nearSlice));
        ByteVector farError = here.lanewise(XOR, ByteVector.fromMemorySegment(BYTES, in, at + far, LITTLE_ENDIAN))
                .lanewise(XOR, ByteVector.fromArray(BYTES, powers, farSlice));
        return nearError.or(farError).eq((byte) 0).toLong();
    }

    /** Returns where {@link #powers} holds what a probe expects from this byte offset on. */
    private int slice(int signature, int at) {
        return signature == 0 ? 0 : RUN + (field.phase((long) field.log(signature) + phase + (at >> shift)) << shift);
    }

    private void collect(int at, long bytes) {
        long symbols = shift == 0 ? bytes : bytes & (bytes >>> 1) & 0x5555_5555_5555_5555L;
        int count = found;
        for (; symbols != 0 && count < candidates.length; symbols &= symbols - 1) {
            candidates[count++] = (at + Long.numberOfTrailingZeros(symbols)) >> shift;
        }
        found = count;
    }
}
