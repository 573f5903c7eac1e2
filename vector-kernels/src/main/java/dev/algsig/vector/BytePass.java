package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.RAMP;
import static dev.algsig.vector.Lanes.WIDTH;
import static dev.algsig.vector.Lanes.rampOffset;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;

/** A {@link Pass} in GF(2^8). */
final class BytePass extends Pass {
    private static final int ORDER = 255;
    private static final int PLANE = 256 + WIDTH;
    private static final int SPREAD = 0x01010101;
    private static final BoundedCache<LogTables, byte[]> UP = new BoundedCache<>(field -> planes(field, 1));
    private static final BoundedCache<LogTables, byte[]> DOWN = new BoundedCache<>(field -> planes(field, -1));

    /** Plane k holds x^(7-k)·β^i. */
    private final byte[] planes;

    BytePass(LogTables field, Stages stages) {
        super(stages);
        planes = (stages.divides() ? DOWN : UP).get(field);
    }

    private static byte[] planes(LogTables field, int direction) {
        byte[] planes = new byte[8 * PLANE];
        for (int i = 0; i < planes.length; i++) {
            planes[i] = (byte) field.scale(0x80 >> (i / PLANE), Math.floorMod(direction * (i % PLANE), ORDER));
        }
        return planes;
    }

    @Override
    void run(Span span, Window input, Window output, int carry) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        int record = span.record();
        int depth = span.depth();
        int phase = (span.phase() + rotation) % ORDER;
        IntVector carried = IntVector.broadcast(INTS, depth == 0 ? 0 : carry * SPREAD);
        // Derived here, and not kept in static fields, so that they stay in registers.
        IntVector lane = IntVector.zero(INTS).addIndex(1);
        IntVector back1 = lane.sub(1);
        IntVector back2 = lane.sub(2);
        IntVector back4 = lane.sub(4);
        IntVector back8 = lane.sub(8);
        IntVector last = IntVector.broadcast(INTS, INTS.length() - 1);
        IntVector result = carried;
        long resultAt = output.origin() + span.from();
        long source = input.origin();
        long target = output.origin();
        long[] records = span.records();
        long to = span.to();
        long recordEnd = Math.min(records[++record], to);
        for (long at = span.from(); at < to; at = Math.min(at + WIDTH, recordEnd)) {
            if (at == recordEnd) {
                recordEnd = Math.min(records[++record], to);
                depth = 0;
                phase = rotation;
                carried = IntVector.zero(INTS);
            }
            ByteVector given = ByteVector.fromMemorySegment(BYTES, in, source + at, LITTLE_ENDIAN);
            ByteVector bits = given;
            if (lag != 0) {
                ByteVector earlier = ByteVector.fromMemorySegment(BYTES, in, source + at - lag, LITTLE_ENDIAN);
                if (depth < lag) {
                    earlier = earlier.and(ByteVector.fromArray(BYTES, RAMP, rampOffset(lag, depth)));
                }
                bits = bits.lanewise(XOR, earlier);
            }
            result.intoMemorySegment(out, resultAt, LITTLE_ENDIAN);
            ByteVector product = ByteVector.zero(BYTES);
            for (int k = 0; k < 8; k++) {
                ByteVector slice = ByteVector.fromArray(BYTES, planes, phase + k * PLANE);
                product = product.lanewise(XOR, ByteVector.zero(BYTES).blend(slice, bits.lt((byte) 0)));
                bits = bits.add(bits);
            }
            if (depth < head) {
                product = given.bitwiseBlend(product, ByteVector.fromArray(BYTES, RAMP, rampOffset(head, depth)));
            }
            result = product.reinterpretAsInts();
            if (sums) {
                result = result.lanewise(XOR, result.lanewise(LSHL, 8));
                result = result.lanewise(XOR, result.lanewise(LSHL, 16));
                IntVector own = result.lanewise(LSHR, 24).mul(SPREAD);
                IntVector total =
                        own.lanewise(XOR, back1.selectFrom(own).and(back1.not().lanewise(ASHR, 31)));
                total = total.lanewise(
                        XOR, back2.selectFrom(total).and(back2.not().lanewise(ASHR, 31)));
                total = WIDTH < 32
                        ? total
                        : total.lanewise(
                                XOR, back4.selectFrom(total).and(back4.not().lanewise(ASHR, 31)));
                total = WIDTH < 64
                        ? total
                        : total.lanewise(
                                XOR, back8.selectFrom(total).and(back8.not().lanewise(ASHR, 31)));
                result = result.lanewise(XOR, own).lanewise(XOR, total).lanewise(XOR, carried);
                carried = carried.lanewise(XOR, last.selectFrom(total));
            }
            resultAt = target + at;
            phase += phase + WIDTH < ORDER ? WIDTH : WIDTH - ORDER;
            depth += WIDTH;
        }
        result.intoMemorySegment(out, resultAt, LITTLE_ENDIAN);
    }
}
