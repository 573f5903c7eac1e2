package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.SHORTS;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * Computes n-gram signatures as a filter of n taps. Each tap multiplies a whole vector by one constant, and that is a
 * table lookup for each digit of the symbols, by a permute.
 */
final class GramFilter {
    /** A table must fit in a vector, so 16-bit symbols on 128-bit vectors have six digits of 3 bits, not four of 4. */
    private static final int SHORT_DIGIT_BITS = WIDTH > 16 ? 4 : 3;

    private static final int SHORT_DIGITS = Math.ceilDiv(16, SHORT_DIGIT_BITS);
    private static final int BLOCK = 4096;

    private record Shape(LogTables field, int gram, int coordinates) {}

    private static final BoundedCache<Shape, GramFilter> CACHE = new BoundedCache<>(GramFilter::new);

    private final int shift;
    private final int gram;

    /** For each coordinate, a vector for each tap and digit. Its products repeat, so a lookup needs no mask. */
    private final MemorySegment[] tables;

    private GramFilter(Shape shape) {
        LogTables field = shape.field();
        shift = field.shift();
        gram = shape.gram();
        tables = new MemorySegment[shape.coordinates()];
        int digitBits = shift == 0 ? 4 : SHORT_DIGIT_BITS;
        int digits = shift == 0 ? 2 : SHORT_DIGITS;
        int lanes = WIDTH >> shift;
        for (int j = 0; j < tables.length; j++) {
            tables[j] = Arena.ofAuto().allocate((long) gram * digits * WIDTH, WIDTH);
            for (int i = 0; i < gram * digits * lanes; i++) {
                int tap = i / lanes / digits;
                int factor = ((i % (1 << digitBits)) << (i / lanes % digits * digitBits)) & field.order();
                Memory.setSymbol(tables[j], shift, i, field.scale(factor, field.phase((j + 1L) * (tap + 1))));
            }
        }
    }

    static GramFilter of(LogTables field, int gram, int coordinates) {
        return CACHE.get(new Shape(field, gram, coordinates));
    }

    /** Signs an input that has at least a vector of n-grams. */
    void sign(MemorySegment plain, MemorySegment signatures) {
        long column = plain.byteSize() - ((gram - 1) << shift);
        long whole = column - column % WIDTH;
        for (long at = 0; at < whole; at += BLOCK) {
            signBlock(plain, at, (int) Math.min(BLOCK, whole - at), signatures, column);
        }
        if (whole < column) {
            signBlock(plain, column - WIDTH, WIDTH, signatures, column);
        }
    }

    private void signBlock(MemorySegment plain, long at, int bytes, MemorySegment signatures, long column) {
        for (int j = 0; j < tables.length; j++) {
            if (shift == 0) {
                filterBytes(tables[j], plain, at, bytes, signatures, j * column + at);
            } else {
                filterShorts(tables[j], plain, at, bytes, signatures, j * column + at);
            }
        }
    }

    private void filterBytes(
            MemorySegment table, MemorySegment input, long from, int bytes, MemorySegment output, long to) {
        MemorySegment products = offHeap(table);
        MemorySegment in = offHeap(input);
        MemorySegment out = offHeap(output);
        for (int i = 0; i < bytes; i += WIDTH) {
            ByteVector sum = ByteVector.zero(BYTES);
            for (int tap = 0; tap < gram; tap++) {
                ByteVector low = ByteVector.fromMemorySegment(BYTES, in, from + i + tap, LITTLE_ENDIAN);
                // Bytes have no shift of their own on x86. The bits that a wider shift drags in are ignored.
                ByteVector high = low.reinterpretAsShorts().lanewise(LSHR, 4).reinterpretAsBytes();
                long row = 2L * WIDTH * tap;
                sum = sum.lanewise(
                                XOR, low.selectFrom(ByteVector.fromMemorySegment(BYTES, products, row, LITTLE_ENDIAN)))
                        .lanewise(
                                XOR,
                                high.selectFrom(
                                        ByteVector.fromMemorySegment(BYTES, products, row + WIDTH, LITTLE_ENDIAN)));
            }
            sum.intoMemorySegment(out, to + i, LITTLE_ENDIAN);
        }
    }

    private void filterShorts(
            MemorySegment table, MemorySegment input, long from, int bytes, MemorySegment output, long to) {
        MemorySegment products = offHeap(table);
        MemorySegment in = offHeap(input);
        MemorySegment out = offHeap(output);
        for (int i = 0; i < bytes; i += WIDTH) {
            ShortVector sum = ShortVector.zero(SHORTS);
            for (int tap = 0; tap < gram; tap++) {
                ShortVector digits = ShortVector.fromMemorySegment(SHORTS, in, from + i + 2L * tap, LITTLE_ENDIAN);
                for (int digit = 0; digit < SHORT_DIGITS; digit++) {
                    long row = (long) WIDTH * SHORT_DIGITS * tap + (long) WIDTH * digit;
                    sum = sum.lanewise(
                            XOR,
                            digits.selectFrom(ShortVector.fromMemorySegment(SHORTS, products, row, LITTLE_ENDIAN)));
                    digits = digits.lanewise(LSHR, SHORT_DIGIT_BITS);
                }
            }
            sum.intoMemorySegment(out, to + i, LITTLE_ENDIAN);
        }
    }
}
