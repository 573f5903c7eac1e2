package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.RAMP;
import static dev.algsig.vector.Lanes.WIDTH;
import static dev.algsig.vector.Lanes.rampOffset;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;

/** Computes {@code out[i] = out[i-lag] + in[i]} within each record, which turns a partial CAS into the full one. */
final class LaggedSum {
    private static final ByteVector LANE = ByteVector.zero(BYTES).addIndex(1);

    /** Row {@code lag} gives, for each byte, the byte of the vector before that lies a multiple of the lag behind. */
    private static final byte[] INHERITED = new byte[WIDTH * WIDTH];

    static {
        for (int i = WIDTH; i < INHERITED.length; i++) {
            int lag = i / WIDTH;
            INHERITED[i] = (byte) (WIDTH - lag + i % WIDTH % lag);
        }
    }

    private LaggedSum() {}

    /** The lag is in bytes. The output holds the sums that come before the span. */
    static void run(Span span, Window input, Window output, int lag) {
        int depth = span.depth();
        int record = span.record();
        for (long from = span.from(); from < span.to(); depth = 0) {
            long to = Math.min(span.records()[++record], span.to());
            if (lag < WIDTH) {
                withinVectors(input, output, from, (int) (to - from), depth, lag);
            } else {
                acrossVectors(input, output, from, (int) (to - from), depth, lag);
            }
            from = to;
        }
    }

    private static void acrossVectors(Window input, Window output, long from, int bytes, int depth, int lag) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        for (int i = 0; i < bytes; i += WIDTH) {
            long at = output.origin() + from + i;
            ByteVector.fromMemorySegment(BYTES, out, at - lag, LITTLE_ENDIAN)
                    .and(ByteVector.fromArray(BYTES, RAMP, rampOffset(lag, depth + i)))
                    .lanewise(XOR, ByteVector.fromMemorySegment(BYTES, in, input.origin() + from + i, LITTLE_ENDIAN))
                    .intoMemorySegment(out, at, LITTLE_ENDIAN);
        }
    }

    private static void withinVectors(Window input, Window output, long from, int bytes, int depth, int lag) {
        MemorySegment in = offHeap(input.memory());
        MemorySegment out = offHeap(output.memory());
        long source = input.origin() + from;
        long target = output.origin() + from;
        ByteVector inherited = ByteVector.fromArray(BYTES, INHERITED, lag * WIDTH);
        ByteVector previous = ByteVector.zero(BYTES);
        if (depth > 0) {
            previous = ByteVector.fromMemorySegment(BYTES, out, target - WIDTH, LITTLE_ENDIAN)
                    .and(ByteVector.fromArray(BYTES, RAMP, rampOffset(WIDTH, depth)));
        }
        for (int i = 0; i < bytes; i += WIDTH) {
            ByteVector sum = ByteVector.fromMemorySegment(BYTES, in, source + i, LITTLE_ENDIAN);
            for (int reach = lag; reach < WIDTH; reach *= 2) {
                ByteVector behind = LANE.sub((byte) reach).selectFrom(sum);
                sum = sum.lanewise(XOR, behind.and(ByteVector.fromArray(BYTES, RAMP, WIDTH - reach)));
            }
            previous = sum.lanewise(XOR, inherited.selectFrom(previous));
            previous.intoMemorySegment(out, target + i, LITTLE_ENDIAN);
        }
    }
}
