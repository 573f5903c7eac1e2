package dev.algsig.index;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Hashes n-grams: the 32 bits of an n-gram's signature, first coordinate lowest, times an odd constant. Records go
 * through the signature kernel. Patterns are too short for that, and use a table for each byte of the n-gram.
 */
public final class GramHasher {
    private static final int MULTIPLIER = 0x9E37_79B1;

    private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;
    private static final long EVEN_PAIRS = 0x0000_FFFF_0000_FFFFL;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

    private record Shape(LogTables field, int gram) {
        // A record's own two methods are linked at first use, which a whole command would feel.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Shape that && field.equals(that.field) && gram == that.gram;
        }

        @Override
        public int hashCode() {
            return 31 * field.hashCode() + gram;
        }
    }

    private static final BoundedCache<Shape, GramHasher> CACHE = new BoundedCache<>(GramHasher::new);

    private final LogTables field;
    private final int gram;
    private final int coordinates;

    /** A signature is linear, so it is the XOR of what each byte contributes from its place. */
    private final int[] contributions;

    private GramHasher(Shape shape) {
        field = shape.field();
        gram = shape.gram();
        coordinates = Integer.SIZE / field.bits();
        int shift = field.shift();
        int size = (256 * gram) << shift;
        contributions = new int[Integer.highestOneBit(2 * size - 1)];
        for (int i = 0; i < size; i++) {
            int place = i / 256;
            int symbol = i % 256 << (8 * (place & shift));
            for (int j = 1; j <= coordinates; j++) {
                contributions[i] |= field.scale(symbol, j * ((place >> shift) + 1)) << ((j - 1) * field.bits());
            }
        }
    }

    public static GramHasher of(LogTables field, int gram) {
        return CACHE.get(new Shape(field, gram));
    }

    /** Hashes so many n-grams of a pattern from an offset on. */
    public void hash(byte[] folded, int offset, int count, int[] hashes) {
        int shift = field.shift();
        int places = gram << shift;
        Arrays.fill(hashes, 0, count, 0);
        int place = 0;
        for (; place + 4 <= places; place += 4) {
            for (int i = 0; i < count; i++) {
                int bytes = (int) INTS.get(folded, ((offset + i) << shift) + place);
                hashes[i] ^= contribution(place, bytes)
                        ^ contribution(place + 1, bytes >> 8)
                        ^ contribution(place + 2, bytes >> 16)
                        ^ contribution(place + 3, bytes >> 24);
            }
        }
        for (; place < places; place++) {
            for (int i = 0; i < count; i++) {
                hashes[i] ^= contribution(place, folded[((offset + i) << shift) + place]);
            }
        }
        for (int i = 0; i < count; i++) {
            hashes[i] *= MULTIPLIER;
        }
    }

    /** Takes the value's low byte. The mask tells the JIT that no bounds check is needed. */
    private int contribution(int place, int value) {
        return contributions[((place << 8) | (value & 0xFF)) & (contributions.length - 1)];
    }

    /** Hashes every n-gram of a block. {@code work} is off the heap, and has 4 bytes for each. */
    public void hash(Kernels kernels, MemorySegment folded, MemorySegment work, int[] hashes) {
        int count = (int) (folded.byteSize() >> field.shift()) - gram + 1;
        kernels.signGrams(field, folded, gram, coordinates, work.asSlice(0, 4L * count));
        MemorySegment columns = Memory.offHeap(work);
        if (coordinates == 2) {
            for (int i = 0; i < count; i++) {
                int high = columns.getAtIndex(Memory.U16, (long) count + i);
                hashes[i] = (columns.getAtIndex(Memory.U16, i) | high << 16) * MULTIPLIER;
            }
            return;
        }
        int i = 0;
        // Eight n-grams at a time: interleave the four columns by bytes, then by pairs of bytes.
        for (; i + 8 <= count; i += 8) {
            long first = columns.get(Memory.I64, i);
            long second = columns.get(Memory.I64, (long) count + i);
            long third = columns.get(Memory.I64, 2L * count + i);
            long fourth = columns.get(Memory.I64, 3L * count + i);
            hashFour(evenBytes(first, second), evenBytes(third, fourth), hashes, i);
            hashFour(evenBytes(first >>> 8, second >>> 8), evenBytes(third >>> 8, fourth >>> 8), hashes, i + 1);
        }
        for (; i < count; i++) {
            hashes[i] = MULTIPLIER
                    * ((columns.get(JAVA_BYTE, i) & 0xFF)
                            | (columns.get(JAVA_BYTE, (long) count + i) & 0xFF) << 8
                            | (columns.get(JAVA_BYTE, 2L * count + i) & 0xFF) << 16
                            | columns.get(JAVA_BYTE, 3L * count + i) << 24);
        }
    }

    private static long evenBytes(long low, long high) {
        return (low & EVEN_BYTES) | ((high & EVEN_BYTES) << 8);
    }

    /** Takes the low and the high halves of four signatures, and puts their hashes at every other index. */
    private static void hashFour(long low, long high, int[] hashes, int at) {
        long even = (low & EVEN_PAIRS) | ((high & EVEN_PAIRS) << 16);
        long odd = ((low >>> 16) & EVEN_PAIRS) | (high & ~EVEN_PAIRS);
        hashes[at] = (int) even * MULTIPLIER;
        hashes[at + 2] = (int) odd * MULTIPLIER;
        hashes[at + 4] = (int) (even >>> 32) * MULTIPLIER;
        hashes[at + 6] = (int) (odd >>> 32) * MULTIPLIER;
    }
}
