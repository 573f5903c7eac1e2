package dev.algsig.index;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * The code in which a block index stores its lists of blocks, one after another in a stream of bits.
 *
 * <p>A list is its size in Elias's gamma code, then its blocks in Moffat and Stuiver's binary interpolative code: the middle block
 * is written within the range that is possible for it, and then each half within what is left on its side. Runs and clusters,
 * such as the files of one folder or the minutes of one incident, take almost no bits that way. A long list also states its
 * length in bits, so that a reader can step over it.
 */
public final class BlockLists {
    private static final int LONGEST_UNMEASURED = 16;

    private BlockLists() {}

    /** No block takes more than 32 bits. */
    private static int lengthBits(int size) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(size) + 5;
    }

    /** Returns k such that a number below {@code choices} takes k or k + 1 bits. */
    private static int shortBits(int choices) {
        return 31 - Integer.numberOfLeadingZeros(choices);
    }

    /** Appends lists to a growing stream. */
    public static final class Writer {
        private final int blocks;
        private long[] words = new long[64];
        private long position;

        /** Starts a stream of lists whose blocks are below {@code blocks}. */
        public Writer(int blocks) {
            this.blocks = blocks;
        }

        /** Appends the ascending blocks in {@code [from, to)} of an array. */
        public void write(int[] list, int from, int to) {
            int size = to - from;
            long needed = position / Long.SIZE + size / 2 + 4;
            if (needed > words.length) {
                words = Arrays.copyOf(words, Math.toIntExact(2 * needed));
            }
            int digits = shortBits(size + 1);
            append(1L << digits, digits + 1);
            append(size + 1 - (1L << digits), digits);
            long lengthField = position;
            position += size > LONGEST_UNMEASURED ? lengthBits(size) : 0;
            long first = position;
            interpolate(list, from, to, 0, blocks);
            if (size > LONGEST_UNMEASURED) {
                put(lengthField, position - first);
            }
        }

        private void interpolate(int[] list, int from, int to, int low, int high) {
            while (from < to && to - from < high - low) {
                int middle = (from + to) >>> 1;
                int choices = high - low - (to - from) + 1;
                int choice = list[middle] - low - (middle - from);
                int bits = shortBits(choices);
                int shortCodes = (2 << bits) - choices;
                // A long code is a short one that is out of range, and one more bit.
                int isLong = (shortCodes - 1 - choice) >>> 31;
                int longCode = ((choice + shortCodes) >>> 1) | (((choice + shortCodes) & 1) << bits);
                append(choice ^ ((choice ^ longCode) & -isLong), bits + isLong);
                if (from < middle) {
                    interpolate(list, from, middle, low, list[middle]);
                }
                low = list[middle] + 1;
                from = middle + 1;
            }
        }

        private void append(long value, int bits) {
            put(position, value);
            position += bits;
        }

        private void put(long at, long value) {
            int word = (int) (at >>> 6);
            words[word] |= value << at;
            words[word + 1] |= value >>> 1 >>> ~at;
        }

        /** Pads the stream to whole bytes, and returns their number. */
        public long align() {
            position = (position + 7) & -8;
            return position / Byte.SIZE;
        }

        public MemorySegment bytes() {
            ByteBuffer bytes =
                    ByteBuffer.allocate(Math.toIntExact(align() + Long.BYTES)).order(LITTLE_ENDIAN);
            bytes.asLongBuffer().put(words, 0, (int) Math.ceilDiv(position, Long.SIZE));
            return MemorySegment.ofArray(bytes.array()).asSlice(0, align());
        }
    }

    /** Steps through the lists of a stream. Bits that make no sense give an {@link IndexOutOfBoundsException}. */
    public static final class Reader {
        private final byte[] bytes;
        private final int blocks;
        private long position;
        private int size;

        /** Starts before the first list. The array has four bytes to spare after the stream. */
        public Reader(byte[] bytes, int blocks) {
            this.bytes = bytes;
            this.blocks = blocks;
        }

        /** Reads the next list's size. Its blocks must then be read or skipped. */
        public int nextSize() {
            int digits = Objects.checkIndex(Integer.numberOfTrailingZeros(peek()), 24);
            position += digits + 1;
            size = Objects.checkIndex((1 << digits) + take(digits) - 1, blocks + 1);
            return size;
        }

        public int size() {
            return size;
        }

        public int[] readBlocks() {
            position += size > LONGEST_UNMEASURED ? lengthBits(size) : 0;
            int[] list = new int[size];
            interpolate(list, 0, size, 0, blocks);
            return list;
        }

        public void skipBlocks() {
            if (size > LONGEST_UNMEASURED) {
                int bits = take(lengthBits(size));
                position += bits;
            } else if (size > 0) {
                readBlocks();
            }
        }

        private void interpolate(int[] list, int from, int to, int low, int high) {
            while (from < to && to - from < high - low) {
                int middle = (from + to) >>> 1;
                int choices = high - low - (to - from) + 1;
                int bits = shortBits(choices);
                int shortCodes = (2 << bits) - choices;
                int ahead = peek();
                int code = ahead & ((1 << bits) - 1);
                int isLong = (shortCodes - 1 - code) >>> 31;
                position += bits + isLong;
                list[middle] = low + (middle - from) + code + ((code + ((ahead >>> bits) & 1) - shortCodes) & -isLong);
                if (from < middle) {
                    interpolate(list, from, middle, low, list[middle]);
                }
                low = list[middle] + 1;
                from = middle + 1;
            }
            // What is left fills its range.
            while (from < to) {
                list[from++] = low++;
            }
        }

        private int take(int bits) {
            int value = peek() & ((1 << bits) - 1);
            position += bits;
            return value;
        }

        /** Returns at least the next 25 bits. Plain array loads keep this quick in a JVM that has just started. */
        private int peek() {
            int at = (int) (position >>> 3);
            return ((bytes[at] & 0xFF)
                            | (bytes[at + 1] & 0xFF) << 8
                            | (bytes[at + 2] & 0xFF) << 16
                            | bytes[at + 3] << 24)
                    >>> (position & 7);
        }
    }
}
