package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;

import dev.algsig.kernel.Prefilter;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;

/** Looks up both nibbles of four bytes at each position, by permutes. */
final class NibblePrefilter implements Prefilter {
    static final Prefilter INSTANCE = new NibblePrefilter();

    private NibblePrefilter() {}

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public int find(byte[] tables, MemorySegment input, long from, int positions, int[] candidates) {
        MemorySegment text = offHeap(input);
        ByteVector low0 = ByteVector.fromArray(BYTES, tables, 0);
        ByteVector high0 = ByteVector.fromArray(BYTES, tables, TABLE_BYTES);
        ByteVector low1 = ByteVector.fromArray(BYTES, tables, 2 * TABLE_BYTES);
        ByteVector high1 = ByteVector.fromArray(BYTES, tables, 3 * TABLE_BYTES);
        ByteVector low2 = ByteVector.fromArray(BYTES, tables, 4 * TABLE_BYTES);
        ByteVector high2 = ByteVector.fromArray(BYTES, tables, 5 * TABLE_BYTES);
        ByteVector low3 = ByteVector.fromArray(BYTES, tables, 6 * TABLE_BYTES);
        ByteVector high3 = ByteVector.fromArray(BYTES, tables, 7 * TABLE_BYTES);
        int found = 0;
        for (int i = 0; i < positions; i += WIDTH) {
            ByteVector a = ByteVector.fromMemorySegment(BYTES, text, from + i, LITTLE_ENDIAN);
            ByteVector b = ByteVector.fromMemorySegment(BYTES, text, from + i + 1, LITTLE_ENDIAN);
            ByteVector c = ByteVector.fromMemorySegment(BYTES, text, from + i + 2, LITTLE_ENDIAN);
            ByteVector d = ByteVector.fromMemorySegment(BYTES, text, from + i + 3, LITTLE_ENDIAN);
            // The tables repeat, so the bits above a nibble, and those that a 16-bit shift drags in, do not matter.
            long passed = a.selectFrom(low0)
                    .and(b.selectFrom(low1))
                    .and(c.selectFrom(low2))
                    .and(d.selectFrom(low3))
                    .and(a.reinterpretAsShorts()
                            .lanewise(LSHR, 4)
                            .reinterpretAsBytes()
                            .selectFrom(high0))
                    .and(b.reinterpretAsShorts()
                            .lanewise(LSHR, 4)
                            .reinterpretAsBytes()
                            .selectFrom(high1))
                    .and(c.reinterpretAsShorts()
                            .lanewise(LSHR, 4)
                            .reinterpretAsBytes()
                            .selectFrom(high2))
                    .and(d.reinterpretAsShorts()
                            .lanewise(LSHR, 4)
                            .reinterpretAsBytes()
                            .selectFrom(high3))
                    .compare(NE, (byte) 0)
                    .toLong();
            for (; passed != 0; passed &= passed - 1) {
                candidates[found++] = i + Long.numberOfTrailingZeros(passed);
                if (found == candidates.length) {
                    return found;
                }
            }
        }
        return found;
    }
}
