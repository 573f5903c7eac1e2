package dev.algsig.engine.literal;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/**
 * The start of a pattern's CAS in GF(2^8), eight symbols to a word, ready to be multiplied by any constant: a product
 * is the XOR of one row for the constant's low four bits and one for its high four.
 */
final class ScaledPattern {
    static final int MAX_SYMBOLS = 256;

    private static final long TOP_BITS = 0x8080_8080_8080_8080L;

    private final int words;

    /** For each word, its 16 products with a low nibble, then its 16 with a high one. */
    private final long[] products;

    ScaledPattern(Needle needle) {
        int symbols = Math.min(needle.length(), MAX_SYMBOLS);
        words = Math.ceilDiv(symbols, Long.BYTES);
        products = new long[32 * words];
        for (int j = 0; j < symbols; j++) {
            products[32 * (j / 8) + 1] |= (long) needle.sum(j + 1) << (8 * (j % 8));
        }
        long reduction = needle.field().polynomial() & 0xFF;
        for (int word = 0; word < words; word++) {
            long multiple = products[32 * word + 1];
            for (int bit = 0; bit < 8; bit++) {
                int row = 32 * word + 16 * (bit / 4);
                int nibble = 1 << (bit % 4);
                for (int lower = 0; lower < nibble; lower++) {
                    products[row + nibble + lower] = products[row + lower] ^ multiple;
                }
                multiple = ((multiple & ~TOP_BITS) << 1) ^ (((multiple & TOP_BITS) >>> 7) * reduction);
            }
        }
    }

    /** Returns how many bytes of text {@link #agree} reads. */
    int bytes() {
        return Long.BYTES * words;
    }

    /** Returns for how many j from 1 on {@code c[p+j] + before = factor·P[j]}. Past the pattern's end it means nothing. */
    int agree(MemorySegment cas, long p, int before, int factor) {
        long base = before * 0x0101_0101_0101_0101L;
        for (int word = 0; word < words; word++) {
            long expected = products[32 * word + (factor & 15)] ^ products[32 * word + 16 + (factor >> 4)];
            long error = Memory.i64(cas, p + 8L * word) ^ base ^ expected;
            if (error != 0) {
                return 8 * word + Long.numberOfTrailingZeros(error) / 8;
            }
        }
        return bytes();
    }
}
