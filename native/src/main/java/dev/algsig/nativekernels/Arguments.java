package dev.algsig.nativekernels;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/** One of the {@code ..._arguments} structs of algsig.h: 64-bit numbers, then perhaps an array. Indexes are the array's. */
final class Arguments implements AutoCloseable {
    /** An array of up to so many bytes costs no allocation. */
    static final int POOLED_BYTES = Scratch.POOLED_BYTES - 64;

    private final Scratch scratch;
    private final long array;

    private Arguments(long arrayBytes, long[] numbers) {
        array = (long) Long.BYTES * numbers.length;
        scratch = Scratch.borrow(array + arrayBytes);
        for (int i = 0; i < numbers.length; i++) {
            memory().set(Memory.I64, (long) Long.BYTES * i, numbers[i]);
        }
    }

    static Arguments of(long... numbers) {
        return new Arguments(0, numbers);
    }

    static Arguments withArray(long arrayBytes, long... numbers) {
        return new Arguments(arrayBytes, numbers);
    }

    long address() {
        return scratch.memory().address();
    }

    void fill(long[] source, int from, int count) {
        MemorySegment.copy(source, from, memory(), JAVA_LONG, array, count);
    }

    void fill(int[] source, int from, int count) {
        MemorySegment.copy(source, from, memory(), JAVA_INT, array, count);
    }

    void fill(long byteIndex, byte[] source) {
        MemorySegment.copy(source, 0, memory(), JAVA_BYTE, array + byteIndex, source.length);
    }

    int intAt(long index) {
        return memory().get(Memory.I32, array + Integer.BYTES * index);
    }

    void copyInts(long index, int[] target, int to, int count) {
        MemorySegment.copy(memory(), JAVA_INT, array + Integer.BYTES * index, target, to, count);
    }

    private MemorySegment memory() {
        return Memory.offHeap(scratch.memory());
    }

    @Override
    public void close() {
        scratch.close();
    }
}
