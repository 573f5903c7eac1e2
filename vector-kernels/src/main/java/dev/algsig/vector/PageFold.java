package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;

/**
 * Shortens a page of GF(2^16) to 16 vectors, by XORs alone.
 *
 * <p>For a base β, a page is a polynomial in y = β^lanes whose coefficients are its vectors. Squaring keeps a root a
 * root, so if β is one of the field's polynomial, then 1 = y + y^3 + y^12 + y^16, which moves each vector up the page.
 */
final class PageFold {
    /** The size of what is left. */
    static final int BYTES = 16 * WIDTH;

    private PageFold() {}

    /** Tells whether the coordinate with this exponent survives a fold. */
    static boolean keeps(LogTables field, int j) {
        return field.bits() == 16
                && (field.antilog(j) ^ field.antilog(3 * j) ^ field.antilog(12 * j) ^ field.antilog(16 * j)) == 1;
    }

    /**
     * Leaves, at the start of the scratch, {@link #BYTES} that stand for the page if they are placed at the offset
     * returned. The scratch has room for the page and three times that many.
     */
    static int fold(MemorySegment data, long start, int bytes, MemorySegment scratch) {
        int whole = bytes & -WIDTH;
        scratch.asSlice(0, 2L * BYTES).fill((byte) 0);
        scratch.asSlice(2L * BYTES + whole, BYTES).fill((byte) 0);
        MemorySegment.copy(data, start + whole, scratch, 0, bytes - whole);
        divide(data, start, whole, scratch, 2L * BYTES);
        addRemainder(scratch, 2L * BYTES + whole);
        return whole;
    }

    /** Writes q[i] = page[i] + q[i-1] + q[i-3] + q[i-12] + q[i-16], after 16 vectors of zeros. */
    private static void divide(MemorySegment data, long start, int bytes, MemorySegment scratch, long quotient) {
        MemorySegment in = offHeap(data);
        MemorySegment out = offHeap(scratch);
        IntVector back1 = IntVector.zero(INTS);
        IntVector back2 = back1;
        IntVector back3 = back1;
        for (int i = 0; i < bytes; i += WIDTH) {
            IntVector q = IntVector.fromMemorySegment(INTS, in, start + i, LITTLE_ENDIAN)
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, out, quotient - 16L * WIDTH + i, LITTLE_ENDIAN))
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, out, quotient - 12L * WIDTH + i, LITTLE_ENDIAN))
                    .lanewise(XOR, back3)
                    .lanewise(XOR, back1);
            q.intoMemorySegment(out, quotient + i, LITTLE_ENDIAN);
            back3 = back2;
            back2 = back1;
            back1 = q;
        }
    }

    /** Adds what the quotient moves past its end, where 16 vectors of zeros follow it. */
    private static void addRemainder(MemorySegment scratch, long end) {
        MemorySegment memory = offHeap(scratch);
        for (int i = 0; i < BYTES; i += WIDTH) {
            IntVector.fromMemorySegment(INTS, memory, i, LITTLE_ENDIAN)
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, memory, end - WIDTH + i, LITTLE_ENDIAN))
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, memory, end - 3L * WIDTH + i, LITTLE_ENDIAN))
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, memory, end - 12L * WIDTH + i, LITTLE_ENDIAN))
                    .lanewise(XOR, IntVector.fromMemorySegment(INTS, memory, end - 16L * WIDTH + i, LITTLE_ENDIAN))
                    .intoMemorySegment(memory, i, LITTLE_ENDIAN);
        }
    }
}
