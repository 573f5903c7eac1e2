package dev.algsig.io;

import dev.algsig.kernel.Memory;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Bytes of a file that must be verified before they are believed. Thread-safe. */
public interface CheckedBytes {
    /** Returns all the bytes, verified or not. */
    MemorySegment memory();

    /** Throws if any of these bytes is damaged. Asking again costs almost nothing. */
    void verify(long offset, long bytes) throws IOException;

    /** Returns the error for bytes that pass their checksum and still make no sense. */
    default IOException damaged(String symptom) {
        return new IOException(symptom);
    }

    /** Returns the unsigned 32-bit number at an offset, verified. */
    default long u32(long offset) throws IOException {
        verify(offset, Integer.BYTES);
        return Memory.u32(memory(), offset);
    }

    /** Returns the 64-bit number at an offset, verified. */
    default long i64(long offset) throws IOException {
        verify(offset, Long.BYTES);
        return Memory.i64(memory(), offset);
    }
}
