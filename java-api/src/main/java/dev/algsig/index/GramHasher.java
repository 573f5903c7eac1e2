package dev.algsig.index;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/**
 * Hashes n-grams: the 32 bits of an n-gram's signature, first coordinate lowest, times an odd constant. Records go
 * through the signature kernel. Patterns are too short for that, and use a table for each byte of the n-gram.
 */
final class GramHasher {
    private static final int MULTIPLIER = 0x9E37_79B1;

    private record Shape(LogTables field, int gram) {}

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
        contributions = new int[(256 * gram) << shift];
        for (int i = 0; i < contributions.length; i++) {
            int place = i / 256;
            int symbol = i % 256 << (8 * (place & shift));
            for (int j = 1; j <= coordinates; j++) {
                contributions[i] |= field.scale(symbol, j * ((place >> shift) + 1)) << ((j - 1) * field.bits());
            }
        }
    }

    static GramHasher of(LogTables field, int gram) {
        return CACHE.get(new Shape(field, gram));
    }

    /** Hashes the n-grams of a pattern from an offset on, one for each element of the array. */
void hash(byte[] folded, int offset, int[] hashes) {
        int shift = field.shift();
        int places = gram << shift;
        for (int i = 0; i < hashes.length; i++) {
            int signature = 0;
            for (int place = 0; place < places; place++) {
                signature ^= contributions[place << 8 | (folded[((offset + i) << shift) + place] & 0xFF)];
            }
            hashes[i] = signature * MULTIPLIER;
        }
    }

    /** Hashes every n-gram of a block. {@code work} is off the heap, and has 4 bytes for each. */
    void hash(Kernels kernels, MemorySegment folded, MemorySegment work, int[] hashes) {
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
        for (int i = 0; i < count; i++) {
            hashes[i] = MULTIPLIER
                    * ((columns.get(JAVA_BYTE, i) & 0xFF)
                            | (columns.get(JAVA_BYTE, (long) count + i) & 0xFF) << 8
                            | (columns.get(JAVA_BYTE, 2L * count + i) & 0xFF) << 16
                            | columns.get(JAVA_BYTE, 3L * count + i) << 24);
        }
    }
}
