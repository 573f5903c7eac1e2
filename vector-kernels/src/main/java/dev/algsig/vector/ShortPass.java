package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.RAMP;
import static dev.algsig.vector.Lanes.SHORTS;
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
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/** A {@link Pass} in GF(2^16). A symbol's two bytes share the slices: r·a = low·a + x^8·(high·a). */
final class ShortPass extends Pass {
    private static final int ORDER = 65535;
    private static final int LANES = WIDTH / 2;
    private static final int SPREAD = 0x00010001;
    private static final BoundedCache<LogTables, Powers> UP = new BoundedCache<>(field -> new Powers(field, 1));
    private static final BoundedCache<LogTables, Powers> DOWN = new BoundedCache<>(field -> new Powers(field, -1));

    /** x^(7-k)·β^i is {@code table[slices[k] + i]}. */
    private static final class Powers {
        final short[] table = new short[2 * ORDER + LANES];
        final int[] slices = new int[8];

        Powers(LogTables field, int direction) {
            // Starting 7 back keeps all slices close together when α is x.
            int start = Math.min(0, 7 * direction);
            for (int i = 0; i < table.length; i++) {
                table[i] = (short) field.antilog(Math.floorMod(direction * (i + start), ORDER));
            }
            Arrays.setAll(slices, k -> Math.floorMod(direction * field.log(0x80 >> k) - start, ORDER));
        }
    }

    private final Powers powers;

    ShortPass(LogTables field, Stages stages) {
        super(stages);
        powers = (stages.divides() ? DOWN : UP).get(field);
    }

    @Override
    void run(Span span, Window input, Window output, int carry) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        short[] table = powers.table;
        int[] slices = powers.slices;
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
            ShortVector highBits = bits.reinterpretAsShorts();
            ShortVector lowBits = highBits.lanewise(LSHL, 8);
            ShortVector high = ShortVector.zero(SHORTS);
            ShortVector low = high;
            for (int k = 0; k < 8; k++) {
                ShortVector slice = ShortVector.fromArray(SHORTS, table, phase + slices[k]);
                high = high.lanewise(XOR, slice.and(highBits.lanewise(ASHR, 15)));
                low = low.lanewise(XOR, slice.and(lowBits.lanewise(ASHR, 15)));
                highBits = highBits.add(highBits);
                lowBits = lowBits.add(lowBits);
            }
            // The byte that x^8 pushes out comes back as its quotient times x^12 + x^3 + x + 1.
            ShortVector quotient = high.lanewise(LSHR, 8).lanewise(XOR, high.lanewise(LSHR, 12));
            ByteVector product = low.lanewise(XOR, high.lanewise(LSHL, 8))
                    .lanewise(XOR, quotient.lanewise(LSHL, 12).lanewise(XOR, quotient.lanewise(LSHL, 3)))
                    .lanewise(XOR, quotient.add(quotient).lanewise(XOR, quotient))
                    .reinterpretAsBytes();
            if (depth < head) {
                product = given.bitwiseBlend(product, ByteVector.fromArray(BYTES, RAMP, rampOffset(head, depth)));
            }
            result = product.reinterpretAsInts();
            if (sums) {
                result = result.lanewise(XOR, result.lanewise(LSHL, 16));
                IntVector own = result.lanewise(LSHR, 16).mul(SPREAD);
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
            phase += phase + LANES < ORDER ? LANES : LANES - ORDER;
            depth += WIDTH;
        }
        result.intoMemorySegment(out, resultAt, LITTLE_ENDIAN);
    }
}
