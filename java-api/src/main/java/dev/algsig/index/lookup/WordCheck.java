package dev.algsig.index.lookup;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Compares plain patterns with a full CAS in GF(2^8), which it decodes eight symbols at a time. It prepares nothing for
 * a pattern, and so suits a lookup's few candidates. Thread-safe.
 */
final class WordCheck {
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final int ORDER = 255;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final BoundedCache<LogTables, WordCheck> CACHE = new BoundedCache<>(WordCheck::new);

    /** At 8·phase + b: the element 2^b, divided in byte k by α^(phase+k+1). */
    private final long[] quotients;

    private WordCheck(LogTables field) {
        quotients = new long[Byte.SIZE * ORDER];
        for (int i = 0; i < quotients.length; i++) {
            for (int k = 0; k < Long.BYTES; k++) {
                quotients[i] |= (long) field.unscale(1 << (i % 8), field.phase(i / 8 + k + 1)) << (8 * k);
            }
        }
    }

    static WordCheck of(LogTables field) {
        return CACHE.get(field);
    }

    /**
     * Tells whether a pattern of at least eight symbols lies after a positive offset. It comes in lower and in upper
     * case, or twice as it is if case matters.
     */
    boolean matchesAt(MemorySegment cas, long start, byte[] lower, byte[] upper) {
        int phase = (int) (start % ORDER);
        int last = lower.length - Long.BYTES;
        for (int word = 0; word < lower.length; word += Long.BYTES) {
            int at = Math.min(word, last);
            long wanted = (long) LONGS.get(lower, at);
            long caseBits = wanted ^ (long) LONGS.get(upper, at);
            if ((decode(cas, start + at, (phase + at) % ORDER) | caseBits) != wanted) {
                return false;
            }
        }
        return true;
    }

    /** Returns the plain symbols after an offset of this phase, the first one lowest. */
    private long decode(MemorySegment cas, long p, int phase) {
        // Division is linear, so a quotient is the XOR of those of its dividend's bits.
        long terms = Memory.i64(cas, p) ^ Memory.i64(cas, p - 1);
        long plain = 0;
        for (int b = 0; b < Byte.SIZE; b++) {
            plain ^= (((terms >>> b) & ONES) * 0xFF) & quotients[8 * phase + b];
        }
        return plain;
    }
}
