package dev.algsig.kernel;

/**
 * What {@link Kernels#markMismatches} and {@link Kernels#markEdits} look for. Immutable; callers must not change its arrays.
 *
 * <p>A pattern's symbol s accepts a text's byte b if {@code (b & masks[s]) == values[s]}. That one test serves exact bytes, letters
 * of either case, and {@link BaseSets}.
 *
 * @param masks 256 of them, as there are of {@code values}, so many patterns can share both
 * @param maxErrors fewer than there are symbols
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ApproximatePattern(byte[] symbols, byte[] masks, byte[] values, int maxErrors) {
    public static final int MAX_SYMBOLS = 1 << 16;

    public ApproximatePattern {
        if (symbols.length > MAX_SYMBOLS
                || maxErrors < 0
                || maxErrors >= symbols.length
                || masks.length != 256
                || values.length != 256) {
            throw new IllegalArgumentException(
                    "no kernel takes " + symbols.length + " symbols with " + maxErrors + " errors");
        }
    }

    /** Returns the size of the marks for a text: a bit for each byte, in whole 64-bit words. */
    public static long markBytes(long textBytes) {
        return Math.ceilDiv(textBytes, Long.SIZE) * Long.BYTES;
    }

    public int length() {
        return symbols.length;
    }

    public byte mask(int offset) {
        return masks[symbols[offset] & 0xFF];
    }

    public byte value(int offset) {
        return values[symbols[offset] & 0xFF];
    }

    /** Returns 0 if the symbol at an offset accepts a byte, and otherwise 1. */
    public int cost(int offset, byte text) {
        // In DNA the outcome is a coin toss, so this is arithmetic and not a branch.
        return -(((text & mask(offset)) ^ value(offset)) & 0xFF) >>> 31;
    }

    /** Counts the mismatches with the text from {@code start} on, but stops at one more than {@link #maxErrors}. */
    public int mismatches(byte[] text, int start) {
        int count = 0;
        for (int i = 0; i < symbols.length && count <= maxErrors; i++) {
            count += cost(i, text[start + i]);
        }
        return count;
    }
}
