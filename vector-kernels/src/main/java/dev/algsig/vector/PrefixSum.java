package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.RAMP;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;

/** Passes that compute {@code out[i] = out[i-lag] + in[i]} within each record. */
final class PrefixSum {
    private static final IntVector LANE = IntVector.zero(INTS).addIndex(1);
    private static final IntVector LAST = IntVector.broadcast(INTS, INTS.length() - 1);
    private static final IntVector BACK_1 = LANE.sub(1).max(0);
    private static final IntVector BACK_2 = LANE.sub(2).max(0);
    private static final IntVector BACK_4 = LANE.sub(4).max(0);
    private static final IntVector BACK_8 = LANE.sub(8).max(0);
    private static final IntVector FROM_1 = IntVector.zero(INTS).sub(LANE).lanewise(ASHR, 31);
    private static final IntVector FROM_2 =
            IntVector.broadcast(INTS, 1).sub(LANE).lanewise(ASHR, 31);
    private static final IntVector FROM_4 =
            IntVector.broadcast(INTS, 3).sub(LANE).lanewise(ASHR, 31);
    private static final IntVector FROM_8 =
            IntVector.broadcast(INTS, 7).sub(LANE).lanewise(ASHR, 31);

    private static final ByteVector BYTE_LANE = ByteVector.zero(BYTES).addIndex(1);

    /** Row {@code lag} gives, for each byte, the byte of the vector before that lies a multiple of the lag behind. */
    private static final byte[] INHERITED = new byte[WIDTH * WIDTH];

    static {
        for (int i = WIDTH; i < INHERITED.length; i++) {
            int lag = i / WIDTH;
            INHERITED[i] = (byte) (WIDTH - lag + i % WIDTH % lag);
        }
    }

    private PrefixSum() {}

    /** Sums with a lag of one symbol: by shifts within 32-bit lanes, then by permutes across them. */
    static void adjacent(Steps steps, Window input, Window output, int bits, int carry) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        int spread = bits == 8 ? 0x01010101 : 0x00010001;
        int bytewise = bits == 8 ? -1 : 0;
        IntVector carried = IntVector.broadcast(INTS, carry * spread);
        for (int s = 0; s < steps.count; s++) {
            IntVector sum = IntVector.fromMemorySegment(INTS, in, input.origin() + input.offsets()[s], LITTLE_ENDIAN);
            sum = sum.lanewise(XOR, sum.lanewise(LSHL, 8).and(bytewise));
            sum = sum.lanewise(XOR, sum.lanewise(LSHL, 16));
            IntVector own = sum.lanewise(LSHR, 32 - bits).mul(spread);
            IntVector total = own.lanewise(XOR, BACK_1.selectFrom(own).and(FROM_1));
            total = total.lanewise(XOR, BACK_2.selectFrom(total).and(FROM_2));
            if (WIDTH > 16) {
                total = total.lanewise(XOR, BACK_4.selectFrom(total).and(FROM_4));
            }
            if (WIDTH > 32) {
                total = total.lanewise(XOR, BACK_8.selectFrom(total).and(FROM_8));
            }
            carried = carried.and(-steps.depths[s] >> 31);
            sum.lanewise(XOR, own)
                    .lanewise(XOR, total)
                    .lanewise(XOR, carried)
                    .intoMemorySegment(out, output.origin() + output.offsets()[s], LITTLE_ENDIAN);
            carried = carried.lanewise(XOR, LAST.selectFrom(total));
        }
    }

    /** Sums with a lag of so many bytes. Both windows are packed, and the output follows the sums so far. */
    static void lagged(Steps steps, Window input, Window output, int lag) {
        if (lag < WIDTH) {
            withinVectors(steps, input, output, lag);
            return;
        }
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        for (int s = 0; s < steps.count; s++) {
            long at = output.origin() + (long) s * WIDTH;
            ByteVector inRecord = ByteVector.fromArray(BYTES, RAMP, Difference.rampOffset(lag, steps.depths[s]));
            ByteVector.fromMemorySegment(BYTES, out, at - lag, LITTLE_ENDIAN)
                    .and(inRecord)
                    .lanewise(
                            XOR,
                            ByteVector.fromMemorySegment(BYTES, in, input.origin() + (long) s * WIDTH, LITTLE_ENDIAN))
                    .intoMemorySegment(out, at, LITTLE_ENDIAN);
        }
    }

    private static void withinVectors(Steps steps, Window input, Window output, int lag) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        ByteVector inherited = ByteVector.fromArray(BYTES, INHERITED, lag * WIDTH);
        ByteVector previous = ByteVector.fromMemorySegment(BYTES, out, output.origin() - WIDTH, LITTLE_ENDIAN);
        for (int s = 0; s < steps.count; s++) {
            ByteVector sum = ByteVector.fromMemorySegment(BYTES, in, input.origin() + (long) s * WIDTH, LITTLE_ENDIAN);
            for (int reach = lag; reach < WIDTH; reach *= 2) {
                ByteVector behind = BYTE_LANE.sub((byte) reach).selectFrom(sum);
                sum = sum.lanewise(XOR, behind.and(ByteVector.fromArray(BYTES, RAMP, WIDTH - reach)));
            }
            previous = sum.lanewise(XOR, inherited.selectFrom(previous).and((byte) (-steps.depths[s] >> 31)));
            previous.intoMemorySegment(out, output.origin() + (long) s * WIDTH, LITTLE_ENDIAN);
        }
    }
}
