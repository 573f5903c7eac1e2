package dev.algsig.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Little-endian access to segments, at a speed that does not depend on what other segments the JVM has seen.
 *
 * <p>The JIT profiles the class of a segment at call sites inside the JDK, which the whole process shares. Once heap,
 * native and mapped segments have all passed there, a vector loop runs at a quarter of its speed. A cast to the class
 * of native segments, which mapped ones extend, tells the JIT what the profile no longer can.
 */
public final class Memory {
    public static final ValueLayout.OfChar U16 = ValueLayout.JAVA_CHAR_UNALIGNED.withOrder(LITTLE_ENDIAN);
    public static final ValueLayout.OfInt I32 = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
    public static final ValueLayout.OfLong I64 = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);

    private static final Class<? extends MemorySegment> OFF_HEAP = MemorySegment.NULL.getClass();

    private static final Class<? extends MemorySegment> BYTE_ARRAY =
            MemorySegment.ofArray(new byte[0]).getClass();

    private Memory() {}

    /** Tells whether {@link #offHeap} accepts the segment. */
    public static boolean isOffHeap(MemorySegment segment) {
        return OFF_HEAP.isInstance(segment);
    }

    /** Returns a native or mapped segment, with its class made known to the JIT in the calling method. */
    public static MemorySegment offHeap(MemorySegment segment) {
        return OFF_HEAP.cast(segment);
    }

    /** Tells whether {@link #byteArray} accepts the segment. */
    public static boolean isByteArray(MemorySegment segment) {
        return BYTE_ARRAY.isInstance(segment);
    }

    /** Returns a segment of a {@code byte[]}, with its class made known to the JIT in the calling method. */
    public static MemorySegment byteArray(MemorySegment segment) {
        return BYTE_ARRAY.cast(segment);
    }

    public static int u8(MemorySegment from, long offset) {
        return (isOffHeap(from) ? offHeap(from).get(JAVA_BYTE, offset) : from.get(JAVA_BYTE, offset)) & 0xFF;
    }

    public static int u16(MemorySegment from, long offset) {
        return isOffHeap(from) ? offHeap(from).get(U16, offset) : from.get(U16, offset);
    }

    public static long u32(MemorySegment from, long offset) {
        return Integer.toUnsignedLong(isOffHeap(from) ? offHeap(from).get(I32, offset) : from.get(I32, offset));
    }

    public static long i64(MemorySegment from, long offset) {
        return isOffHeap(from) ? offHeap(from).get(I64, offset) : from.get(I64, offset);
    }

    /** Returns the symbol at an index. {@code shift} is 0 for 8-bit symbols and 1 for 16-bit ones. */
    public static int symbol(MemorySegment from, int shift, long index) {
        return shift == 0 ? u8(from, index) : u16(from, 2 * index);
    }

    public static void setSymbol(MemorySegment to, int shift, long index, int symbol) {
        if (shift == 0) {
            setU8(to, index, (byte) symbol);
        } else {
            setU16(to, 2 * index, (char) symbol);
        }
    }

    private static void setU8(MemorySegment to, long offset, byte value) {
        if (isOffHeap(to)) {
            offHeap(to).set(JAVA_BYTE, offset, value);
        } else {
            to.set(JAVA_BYTE, offset, value);
        }
    }

    private static void setU16(MemorySegment to, long offset, char value) {
        if (isOffHeap(to)) {
            offHeap(to).set(U16, offset, value);
        } else {
            to.set(U16, offset, value);
        }
    }

    /** Refuses an output that is read-only, is not of the given size, or shares memory with the input. */
    public static void checkOutput(MemorySegment input, MemorySegment output, long bytes) {
        if (output.byteSize() != bytes) {
            throw new IllegalArgumentException("the output must have " + bytes + " bytes, not " + output.byteSize());
        }
        if (output.isReadOnly()) {
            throw new IllegalArgumentException("the output is read-only");
        }
        if (bytes > 0 && input.asOverlappingSlice(output).isPresent()) {
            throw new IllegalArgumentException("the output overlaps the input");
        }
    }
}
