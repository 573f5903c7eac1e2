package dev.algsig.template;

import dev.algsig.index.TextBlock;
import java.util.Arrays;

/** Writes one column after another, each in the {@link ColumnMode} that suits its values. {@link ColumnReader} reads them. */
final class ColumnWriter {
    private static final int HAS_LOWER = 16;
    private static final int HAS_UPPER = 32;
    private static final int NO_DIGIT = 64;

    /** For each byte, its value as a digit in the low four bits, and one of the three flags unless it is decimal. */
    private static final byte[] DIGITS = new byte[256];

    static {
        for (int b = 0; b < DIGITS.length; b++) {
            int value = b < 128 ? Character.digit(b, 16) : -1;
            DIGITS[b] = (byte) (value < 0 ? NO_DIGIT : value < 10 ? value : value | (b >= 'a' ? HAS_LOWER : HAS_UPPER));
        }
    }

    private final Bytes out;
    private byte[] text = {};

    /** The column's distinct values in the order of their first cells, with their hashes and what they are as numbers. */
    private int[] distinct = {};

    private long[] hashes = {};
    private long[] numbers = {};
    private int size;

    /** For each cell, its value's index among the distinct ones. */
    private int[] indexes = {};

    private int[] table = {};
    private int width;

    ColumnWriter(Bytes out) {
        this.out = out;
    }

    /** Writes the column whose values are the ranges {@code values[from, to)} of a text. */
    void write(byte[] block, int[] values, int from, int to) {
        text = block;
        int cells = to - from;
        findDistinct(values, from, cells);
        int mode = parse();
        boolean isText = (mode & ColumnMode.NOTATION) == ColumnMode.TEXT;
        boolean indexed = size > 1 && indexPays(cells, isText);
        int count = size == 1 || indexed ? size : cells;
        mode |= (size == 1 ? ColumnMode.CONSTANT : indexed ? ColumnMode.INDEXED : 0)
                | (!isText && differencesPay(count, indexed) ? ColumnMode.DIFFERENCES : 0);
        out.reserve(16 * cells + 2 * TextBlock.MAX_BYTES);
        out.write(mode);
        if ((mode & ColumnMode.PADDED) != 0) {
            out.write(width);
        }
        if (indexed) {
            out.write(size);
        }
        long last = 0;
        for (int i = 0; i < count; i++) {
            int value = indexed ? i : indexes[i];
            if (isText) {
                writeText(distinct[value]);
            } else {
                out.write(
                        i > 0 && (mode & ColumnMode.DIFFERENCES) != 0
                                ? Bytes.zigzag(numbers[value] - last)
                                : numbers[value]);
                last = numbers[value];
            }
        }
        if (indexed) {
            writeIndexes(out, indexes, cells);
        }
    }

    /** Writes indexes that first occur in ascending order: 0 for a new one, and otherwise how many have been new since, itself included. */
    static void writeIndexes(Bytes out, int[] indexes, int count) {
        for (int i = 1, seen = 1; i < count; i++) {
            out.write(seen - indexes[i]);
            seen += indexes[i] == seen ? 1 : 0;
        }
    }

    private void writeText(int range) {
        out.write(Bytes.lengthOf(range));
        System.arraycopy(text, Bytes.startOf(range), out.array, out.at, Bytes.lengthOf(range));
        out.at += Bytes.lengthOf(range);
    }

    private void findDistinct(int[] values, int from, int cells) {
        if (indexes.length < cells) {
            indexes = new int[2 * cells];
            distinct = new int[indexes.length];
            hashes = new long[indexes.length];
            numbers = new long[indexes.length];
            table = new int[4 * indexes.length];
        }
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(cells) + 1;
        Arrays.fill(table, 0, 1 << bits, 0);
        size = 0;
        for (int cell = 0, index = 0; cell < cells; cell++) {
            int range = values[from + cell];
            long hash = Bytes.hash(text, Bytes.startOf(range), Bytes.lengthOf(range));
            if (cell == 0 || !isValue(index, range, hash)) {
                index = indexOf(range, hash, bits);
            }
            indexes[cell] = index;
        }
    }

    private int indexOf(int range, long hash, int bits) {
        int at = (int) (hash >>> -bits);
        for (; table[at] != 0; at = (at + 1) & ((1 << bits) - 1)) {
            if (isValue(table[at] - 1, range, hash)) {
                return table[at] - 1;
            }
        }
        distinct[size] = range;
        hashes[size] = hash;
        table[at] = ++size;
        return size - 1;
    }

    private boolean isValue(int index, int range, long hash) {
        int length = Bytes.lengthOf(range);
        if (hashes[index] != hash || Bytes.lengthOf(distinct[index]) != length) {
            return false;
        }
        int one = Bytes.startOf(distinct[index]);
        int other = Bytes.startOf(range);
        return length <= Long.BYTES || Arrays.equals(text, one, one + length, text, other, other + length);
    }

    /** Reads the distinct values as numbers, and returns the mode from which they would come back exactly. */
    private int parse() {
        int first = Bytes.startOf(distinct[0]);
        int prefix = Bytes.lengthOf(distinct[0]) > 2 && text[first + 1] == 'x' ? 2 : 0;
        int flags = 0;
        int shortest = Integer.MAX_VALUE;
        int longest = 0;
        int longestWithZero = 0;
        for (int i = 0; i < size; i++) {
            int start = Bytes.startOf(distinct[i]) + prefix;
            int digits = Bytes.lengthOf(distinct[i]) - prefix;
            if (digits < 1 || digits > ColumnMode.MAX_DECIMAL_DIGITS || (prefix > 0 && text[start - 1] != 'x')) {
                return ColumnMode.TEXT;
            }
            long number = 0;
            for (int at = start; at < start + digits; at++) {
                int digit = DIGITS[text[at] & 0xFF];
                flags |= digit;
                number = number << 4 | (digit & 15);
            }
            numbers[i] = number;
            shortest = Math.min(shortest, digits);
            longest = Math.max(longest, digits);
            longestWithZero = text[start] == '0' && digits > 1 ? Math.max(longestWithZero, digits) : longestWithZero;
        }
        boolean isHex = prefix > 0 || flags >= HAS_LOWER;
        if (flags >= (HAS_LOWER | HAS_UPPER)
                || longestWithZero > shortest
                || (isHex && longest > ColumnMode.MAX_HEX_DIGITS)) {
            return ColumnMode.TEXT;
        }
        for (int i = 0; !isHex && i < size; i++) {
            numbers[i] = decimal(distinct[i]);
        }
        width = shortest;
        return (!isHex ? ColumnMode.DECIMAL : flags >= HAS_UPPER ? ColumnMode.UPPER_HEX : ColumnMode.LOWER_HEX)
                | (prefix > 0 ? ColumnMode.PREFIXED : 0)
                | (longestWithZero > 0 ? ColumnMode.PADDED : 0);
    }

    private long decimal(int range) {
        long number = 0;
        for (int at = Bytes.startOf(range), end = at + Bytes.lengthOf(range); at < end; at++) {
            number = 10 * number + (text[at] - '0');
        }
        return number;
    }

    /** An index costs about a byte for each cell, so it pays if values repeat often, or now and then and are long. */
    private boolean indexPays(int cells, boolean isText) {
        return size <= cells * (isText || Bytes.size(numbers[size - 1]) > 2 ? 0.8 : 0.3);
    }

    /** Differences pay if they save more than a bit for each value. */
    private boolean differencesPay(int count, boolean indexed) {
        int saved = 0;
        for (int i = 1; i < count; i++) {
            long number = numbers[indexed ? i : indexes[i]];
            long before = numbers[indexed ? i - 1 : indexes[i - 1]];
            saved += Long.numberOfLeadingZeros(Bytes.zigzag(number - before)) - Long.numberOfLeadingZeros(number);
        }
        return saved > count;
    }
}
