package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.RAMP;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;

/** Passes that treat the first {@code lag} bytes of a record apart from the rest. */
final class Difference {
    private Difference() {}

    /** Returns where {@link Lanes#RAMP} masks out those bytes of a vector that are among its record's first {@code lag}. */
    static int rampOffset(int lag, int depth) {
        return WIDTH - Math.min(Math.max(lag - depth, 0), WIDTH);
    }

    /** Computes {@code out[i] = in[i] + in[i-lag]}, with zero for what lies before a record. */
    static void lagged(Steps steps, Window input, Window output, int lag) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        for (int s = 0; s < steps.count; s++) {
            long at = input.origin() + input.offsets()[s];
            ByteVector.fromMemorySegment(BYTES, in, at - lag, LITTLE_ENDIAN)
                    .and(ByteVector.fromArray(BYTES, RAMP, rampOffset(lag, steps.depths[s])))
                    .lanewise(XOR, ByteVector.fromMemorySegment(BYTES, in, at, LITTLE_ENDIAN))
                    .intoMemorySegment(out, output.origin() + output.offsets()[s], LITTLE_ENDIAN);
        }
    }

    /** Takes each record's first {@code lag} bytes, where a partial CAS equals the full one, from {@code heads}. */
    static void restoreHeads(Steps steps, Window heads, Window rest, Window output, int lag) {
        MemorySegment first = offHeap(heads.memory());
        MemorySegment second = offHeap(rest.memory());
        MemorySegment out = offHeap(output.memory());
        for (int s = 0; s < steps.count; s++) {
            ByteVector.fromMemorySegment(BYTES, first, heads.origin() + heads.offsets()[s], LITTLE_ENDIAN)
                    .bitwiseBlend(
                            ByteVector.fromMemorySegment(
                                    BYTES, second, rest.origin() + rest.offsets()[s], LITTLE_ENDIAN),
                            ByteVector.fromArray(BYTES, RAMP, rampOffset(lag, steps.depths[s])))
                    .intoMemorySegment(out, output.origin() + output.offsets()[s], LITTLE_ENDIAN);
        }
    }
}
