package dev.algsig.vector;

import static dev.algsig.kernel.Memory.offHeap;
import static dev.algsig.vector.Lanes.INTS;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;

/** One coordinate of page signatures: the dot product of a page, or of its {@link PageFold}, with the powers of β. */
final class PageSums {
    private record Base(LogTables field, int exponent) {}

    private static final BoundedCache<Base, PageSums> CACHE = new BoundedCache<>(PageSums::new);

    private final LogTables field;
    private final int exponent;
    private final boolean folds;
    private final MemorySegment powers;

    private PageSums(Base base) {
        field = base.field();
        exponent = base.exponent();
        folds = PageFold.keeps(field, exponent);
        powers = Arena.ofAuto().allocate((field.order() + 1L) << field.shift(), WIDTH);
        for (long i = 0; i < field.order(); i++) {
            Memory.setSymbol(powers, field.shift(), i, field.antilog(field.phase(i * exponent)));
        }
    }

    static void sign(LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        PageSums[] coordinates = new PageSums[exponents.length];
        boolean anyFolds = false;
        for (int c = 0; c < coordinates.length; c++) {
            coordinates[c] = CACHE.get(new Base(field, exponents[c]));
            anyFolds |= coordinates[c].folds;
        }
        long signed = 0;
        try (Scratch scratch = Scratch.borrow(pageBytes + 3L * PageFold.BYTES)) {
            MemorySegment work = scratch.memory();
            for (long start = 0; start < data.byteSize(); start += pageBytes) {
                int bytes = (int) Math.min(pageBytes, data.byteSize() - start);
                int offset = anyFolds && bytes >= 2 * PageFold.BYTES ? PageFold.fold(data, start, bytes, work) : 0;
                int padded = 0;
                for (PageSums coordinate : coordinates) {
                    int symbol;
                    if (offset > 0 && coordinate.folds) {
                        int phase = field.phase((long) coordinate.exponent * (offset >> field.shift()));
                        symbol = field.scale(coordinate.dot(work, 0, PageFold.BYTES), phase);
                    } else {
                        padded = padded > 0 ? padded : pad(data, start, bytes, work, PageFold.BYTES);
                        symbol = coordinate.dot(work, PageFold.BYTES, padded);
                    }
                    Memory.setSymbol(signatures, field.shift(), signed++, symbol);
                }
            }
        }
    }

    /** Copies a page to whole, aligned vectors, and returns their size. */
    private static int pad(MemorySegment data, long start, int bytes, MemorySegment work, long at) {
        int padded = (bytes + WIDTH - 1) & -WIDTH;
        IntVector.zero(INTS).intoMemorySegment(offHeap(work), at + padded - WIDTH, LITTLE_ENDIAN);
        MemorySegment.copy(data, start, work, at, bytes);
        return padded;
    }

    /** Runs Horner's rule over the symbols' bits, two in a pass, so that the inner loop reduces nothing. */
    private int dot(MemorySegment work, long from, int bytes) {
        MemorySegment symbols = offHeap(work);
        MemorySegment weights = offHeap(powers);
        int bits = field.bits();
        int order = field.order();
        int ones = bits == 8 ? 0x01010101 : 0x00010001;
        int sum = 0;
        for (int bit = bits - 2; bit >= 0; bit -= 2) {
            IntVector high = IntVector.zero(INTS);
            IntVector low = high;
            for (int i = 0; i < bytes; i += WIDTH) {
                IntVector given = IntVector.fromMemorySegment(INTS, symbols, from + i, LITTLE_ENDIAN)
                        .lanewise(LSHR, bit);
                IntVector weight = IntVector.fromMemorySegment(INTS, weights, i, LITTLE_ENDIAN);
                high = high.lanewise(
                        XOR, given.lanewise(LSHR, 1).and(ones).mul(order).and(weight));
                low = low.lanewise(XOR, given.and(ones).mul(order).and(weight));
            }
            sum = timesX(timesX(sum) ^ addSymbols(high.reduceLanes(XOR))) ^ addSymbols(low.reduceLanes(XOR));
        }
        return sum;
    }

    private int timesX(int symbol) {
        return (symbol << 1) ^ ((symbol >> (field.bits() - 1)) * field.polynomial());
    }

    private int addSymbols(int word) {
        int halves = word ^ (word >>> 16);
        return (field.bits() == 8 ? halves ^ (halves >>> 8) : halves) & field.order();
    }
}
