package dev.algsig.template;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;

/** A place in an array of bytes, from which numbers are read or to which they are written, and the word-wise moves of this package. */
final class Bytes {
    /** 2^64 divided by the golden ratio, a multiplier that spreads the bits of a word. */
    static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    byte[] array;
    int at;

    Bytes(byte[] array) {
        this.array = array;
    }

    static long word(byte[] bytes, int offset) {
        return (long) WORDS.get(bytes, offset);
    }

    static void setWord(byte[] bytes, int offset, long word) {
        WORDS.set(bytes, offset, word);
    }

    /** Copies bytes, and may go up to {@link Slots#SLACK} past their end in both arrays. Most are too few to be worth a call. */
    static void copy(byte[] from, int offset, byte[] to, int target, int length) {
        setWord(to, target, word(from, offset));
        setWord(to, target + 8, word(from, offset + 8));
        if (length > 16) {
            System.arraycopy(from, offset, to, target, length);
        }
    }

    /** Returns a hash of some bytes. For up to 8 that are not zero, it tells them all apart. */
    static long hash(byte[] bytes, int offset, int length) {
        long hash = 0;
        int at = offset;
        for (; at + Long.BYTES < offset + length; at += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ word(bytes, at)) * GOLDEN, 29);
        }
        long last = length == 0 ? 0 : word(bytes, at) << (Byte.SIZE * (at + Long.BYTES - offset - length));
        return (hash ^ Long.reverseBytes(last)) * GOLDEN;
    }

    /** Packs an offset and a length, each below 65,536. */
    static int range(int start, int length) {
        return start << Character.SIZE | length;
    }

    static int startOf(int range) {
        return range >>> Character.SIZE;
    }

    static int lengthOf(int range) {
        return (char) range;
    }

    /** Maps a difference to a number that is small if the difference is, whatever its sign. */
    static long zigzag(long difference) {
        return difference << 1 ^ difference >> 63;
    }

    static long unzigzag(long number) {
        return number >>> 1 ^ -(number & 1);
    }

    /** Returns the number of bytes that {@link #write} takes for a number. */
    static int size(long number) {
        return (70 - Long.numberOfLeadingZeros(number | 1)) / 7;
    }

    /** Makes sure that so many more bytes can be written. */
    void reserve(int bytes) {
        if (at + bytes > array.length) {
            array = Arrays.copyOf(array, Math.max(2 * array.length, at + bytes));
        }
    }

    /** Writes an unsigned number, seven bits to a byte and the lowest first. The top bit says that more follow. */
    void write(long number) {
        for (; (number & ~0x7F) != 0; number >>>= 7) {
            array[at++] = (byte) (number | 0x80);
        }
        array[at++] = (byte) number;
    }

    long read() {
        long number = array[at++];
        if (number >= 0) {
            return number;
        }
        number &= 0x7F;
        for (int shift = 7; ; shift += 7) {
            long next = array[at++];
            number |= (next & 0x7F) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    /** Reads a number that must be below a limit. */
    int readBelow(int limit) {
        return (int) Objects.checkIndex(read(), limit);
    }

    /** Steps over so many numbers. */
    void skip(int numbers) {
        for (; numbers >= Long.BYTES; at += Long.BYTES) {
            numbers -= Long.bitCount(~word(array, at) & 0x8080_8080_8080_8080L);
        }
        for (; numbers > 0; at++) {
            numbers -= ~array[at] >>> 31;
        }
    }
}
