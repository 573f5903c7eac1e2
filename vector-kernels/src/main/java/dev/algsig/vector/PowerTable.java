package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.SHORTS;
import static dev.algsig.vector.Lanes.WIDTH;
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
import jdk.incubator.vector.ShortVector;

/**
 * Multiplies consecutive symbols by consecutive powers of β, which is α or 1/α, with no gather.
 *
 * <p>r·β^i is the XOR, over the set bits b of r, of x^b·β^i. Over consecutive i that is a slice of a table of powers,
 * so the product is a masked XOR of slices.
 */
abstract sealed class PowerTable {
    private static final BoundedCache<LogTables, PowerTable> ASCENDING = new BoundedCache<>(field -> of(field, 1));
    private static final BoundedCache<LogTables, PowerTable> DESCENDING = new BoundedCache<>(field -> of(field, -1));

    static PowerTable ascending(LogTables field) {
        return ASCENDING.get(field);
    }

    static PowerTable descending(LogTables field) {
        return DESCENDING.get(field);
    }

    private static PowerTable of(LogTables field, int direction) {
        return field.bits() == 8 ? new OfBytes(field, direction) : new OfShorts(field, direction);
    }

    /** Multiplies lane l of each step by β^(phase + rotation + l). The windows may be the same. */
    abstract void multiply(Steps steps, Window input, Window output, int rotation);

    private static final class OfBytes extends PowerTable {
        private static final int PLANE = 2 * 256 + WIDTH;

        /** Plane k holds x^(7-k)·β^i. */
        private final byte[] planes = new byte[8 * PLANE];

        OfBytes(LogTables field, int direction) {
            for (int i = 0; i < planes.length; i++) {
                planes[i] = (byte) field.scale(0x80 >> (i / PLANE), Math.floorMod(direction * (i % PLANE), 255));
            }
        }

        @Override
        void multiply(Steps steps, Window input, Window output, int rotation) {
            MemorySegment in = offHeap(input.memory());
            MemorySegment out = offHeap(output.memory());
            for (int s = 0; s < steps.count; s++) {
                int phase = steps.phases[s] + rotation;
                ByteVector bits =
                        ByteVector.fromMemorySegment(BYTES, in, input.origin() + input.offsets()[s], LITTLE_ENDIAN);
                ByteVector product = ByteVector.zero(BYTES);
                for (int k = 0; k < 8; k++) {
                    product = product.lanewise(
                            XOR, ByteVector.fromArray(BYTES, planes, phase + k * PLANE), bits.lt((byte) 0));
                    bits = bits.add(bits);
                }
                product.intoMemorySegment(out, output.origin() + output.offsets()[s], LITTLE_ENDIAN);
            }
        }
    }

    private static final class OfShorts extends PowerTable {
        private static final int ORDER = 65535;

        private final short[] powers = new short[2 * ORDER + WIDTH];

        /** x^(7-k)·β^i is {@code powers[i + slices[k]]}. */
        private final int[] slices = new int[8];

        OfShorts(LogTables field, int direction) {
            // Starting 7 back keeps all slices within one cache line when α is x.
            int start = Math.min(0, 7 * direction);
            for (int i = 0; i < powers.length; i++) {
                powers[i] = (short) field.antilog(Math.floorMod(direction * (i + start), ORDER));
            }
            Arrays.setAll(slices, k -> Math.floorMod(direction * field.log(0x80 >> k) - start, ORDER));
        }

        @Override
        void multiply(Steps steps, Window input, Window output, int rotation) {
            MemorySegment in = offHeap(input.memory());
            MemorySegment out = offHeap(output.memory());
            for (int s = 0; s < steps.count; s++) {
                int phase = steps.phases[s] + rotation;
                phase -= phase < ORDER ? 0 : ORDER;
                // The loads are the bottleneck, so a symbol's two bytes share them: r·a = low·a + x^8·(high·a).
                ShortVector highBits =
                        ShortVector.fromMemorySegment(SHORTS, in, input.origin() + input.offsets()[s], LITTLE_ENDIAN);
                ShortVector lowBits = highBits.lanewise(LSHL, 8);
                ShortVector high = ShortVector.zero(SHORTS);
                ShortVector low = high;
                for (int k = 0; k < 8; k++) {
                    ShortVector slice = ShortVector.fromArray(SHORTS, powers, phase + slices[k]);
                    high = high.lanewise(XOR, slice.and(highBits.lanewise(ASHR, 15)));
                    low = low.lanewise(XOR, slice.and(lowBits.lanewise(ASHR, 15)));
                    highBits = highBits.add(highBits);
                    lowBits = lowBits.add(lowBits);
                }
                // The byte that x^8 pushes out comes back as its quotient times x^12 + x^3 + x + 1.
                ShortVector quotient = high.lanewise(LSHR, 8).lanewise(XOR, high.lanewise(LSHR, 12));
                low.lanewise(XOR, high.lanewise(LSHL, 8))
                        .lanewise(XOR, quotient.lanewise(LSHL, 12))
                        .lanewise(XOR, quotient.lanewise(LSHL, 3))
                        .lanewise(XOR, quotient.add(quotient))
                        .lanewise(XOR, quotient)
                        .intoMemorySegment(out, output.origin() + output.offsets()[s], LITTLE_ENDIAN);
            }
        }
    }
}
