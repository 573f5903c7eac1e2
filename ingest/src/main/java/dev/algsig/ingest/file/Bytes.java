package dev.algsig.ingest.file;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Scans of byte arrays that take eight bytes at a step. Every byte of input passes through several of them. */
public final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private Bytes() {}

    private static long word(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    /** Returns the high bit of each byte of a word that has this value. */
    private static long equalBytes(long word, int value) {
        long difference = word ^ (ONES * value);
        return ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
    }

    /** Returns the first index in {@code [from, to)} that holds an ASCII character, or {@code to}. */
    public static int find(byte[] bytes, int from, int to, char ascii) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long found = equalBytes(word(bytes, at), ascii);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < to && bytes[at] != ascii) {
            at++;
        }
        return at;
    }

    /** Does the same for either of two characters. */
    public static int findEither(byte[] bytes, int from, int to, char one, char other) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = word(bytes, at);
            long found = equalBytes(word, one) | equalBytes(word, other);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < to && bytes[at] != one && bytes[at] != other) {
            at++;
        }
        return at;
    }

    /** Returns the first index in {@code [from, to)} whose byte is not ASCII, or {@code to}. */
    static int skipAscii(byte[] bytes, int from, int to) {
        int at = from;
        while (at <= to - 4 * Long.BYTES
                && ((word(bytes, at) | word(bytes, at + 8) | word(bytes, at + 16) | word(bytes, at + 24)) & HIGH_BITS)
                        == 0) {
            at += 4 * Long.BYTES;
        }
        while (at < to && bytes[at] >= 0) {
            at++;
        }
        return at;
    }

    static int countLineFeeds(byte[] bytes, int from, int to) {
        int count = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            count += Long.bitCount(equalBytes(word(bytes, at), '\n'));
        }
        for (; at < to; at++) {
            count += bytes[at] == '\n' ? 1 : 0;
        }
        return count;
    }

    /** Returns the offsets from {@code from} of the line feeds in {@code [from, to)}, given their number. */
    public static int[] lineFeeds(byte[] bytes, int from, int to, int count) {
        int[] offsets = new int[count];
        int found = 0;
        int at = from;
        // A mask for 64 bytes at a time costs one mispredicted branch, where a loop over words costs one for each line.
        for (; at <= to - Long.SIZE; at += Long.SIZE) {
            long mask = 0;
            for (int shift = 0; shift < Long.SIZE; shift += Long.BYTES) {
                mask |= gather(equalBytes(word(bytes, at + shift), '\n')) << shift;
            }
            for (; mask != 0; mask &= mask - 1) {
                offsets[found++] = at - from + Long.numberOfTrailingZeros(mask);
            }
        }
        for (; at < to; at++) {
            if (bytes[at] == '\n') {
                offsets[found++] = at - from;
            }
        }
        return offsets;
    }

    /** Packs the high bits of a word's bytes into one byte. */
    private static long gather(long highBits) {
        return (highBits * 0x0002_0408_1020_4081L) >>> 56;
    }
}
