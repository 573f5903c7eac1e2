package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/**
 * The exact check of a short pattern in GF(2^8), for candidates that come every few bytes. It keeps {@code α^p·P} for
 * every phase as two words, so a check takes no loop and no branch. Immutable.
 */
final class DenseCheck {
    /** How many bytes of text a check reads, and so the longest pattern. */
    static final int BYTES = 2 * Long.BYTES;

    private static final int ORDER = 255;

    private final long[] expected = new long[2 * (ORDER + 1)];
    private final long firstMask;
    private final long secondMask;
    private final int length;

    DenseCheck(Needle needle) {
        length = needle.length();
        long[] masks = new long[2];
        for (int j = 0; j < length; j++) {
            int bit = Byte.SIZE * (j % Long.BYTES);
            masks[j / Long.BYTES] |= 0xFFL << bit;
            for (int phase = 0; phase < ORDER; phase++) {
                expected[2 * phase + j / Long.BYTES] |= (long) needle.field().scale(needle.sum(j + 1), phase) << bit;
            }
        }
        firstMask = masks[0];
        secondMask = masks[1];
    }

    static boolean suits(Needle needle) {
        return needle.field().order() == ORDER && needle.length() <= BYTES;
    }

    /**
     * Moves the matches among so many candidates to the array's front, and returns their number.
     *
     * @param cas c[p] for each candidate p, and {@link #BYTES} more
     * @param phase the phase of p = 0
     */
    int retainMatches(MemorySegment cas, int phase, int[] candidates, int count, Counters counters) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int p = candidates[i];
            long before = Memory.u8(cas, p) * 0x0101_0101_0101_0101L;
            int row = 2 * modOrder(phase + p);
            long error = ((Memory.i64(cas, p + 1L) ^ before ^ expected[row]) & firstMask)
                    | ((Memory.i64(cas, p + 9L) ^ before ^ expected[row + 1]) & secondMask);
            candidates[kept] = p;
            kept += Long.numberOfTrailingZeros(error) >>> 6;
        }
        counters.candidates += count;
        counters.comparisons += (long) count * length;
        return kept;
    }

    /** x - 255q is x + q modulo 256. C2 spends 20 instructions on {@code x % 255}. */
    private static int modOrder(int x) {
        return (x + (int) ((x * 0x8080_8081L) >>> 39)) & 0xFF;
    }
}
