package dev.algsig.template;

import java.util.Arrays;

/**
 * Cuts text into a template and the values of its slots. This rule is part of the stored format, and {@link Skeleton} relies on it.
 *
 * <p>A <em>token</em> is a longest stretch of ASCII letters and digits. A token that is a hexadecimal number with at least one digit, with
 * or without {@code 0x}, is one slot. In any other token each stretch of digits is one. So {@code id=7f3a on sda12} has the template
 * {@code id=0 on sda0} and the values {@code 7f3a} and {@code 12}.
 *
 * <p>The fixed text thus has no digit. That frees {@code 0} to mark a slot and {@code 1} to end a template, and nothing needs escaping.
 */
final class Slots {
    static final byte MARK = '0';
    static final byte END = '1';

    /** The loops here and in rebuilding move whole words, so their arrays need this many bytes to spare at the end. */
    static final int SLACK = 32;

    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long TOP_BITS = ONES << 7;

    /** Each value that has been found, as {@link Bytes#range} packs it. */
    int[] values = new int[64];

    int count;

    /** Writes the template of {@code text[from, to)} at an offset, adds its values, and returns where the template ends. */
    int cut(byte[] text, int from, int to, byte[] template, int offset) {
        if (values.length < count + (to - from) / 2 + 1) {
            values = Arrays.copyOf(values, 2 * count + (to - from) / 2 + 1);
        }
        int[] found = values;
        int next = count;
        int at = from;
        int out = offset;
        // The end of the last token that turned out to be no number.
        int mixedEnd = from;
        while (at < to) {
            long word = Bytes.word(text, at);
            Bytes.setWord(template, out, word);
            int fixed = Long.numberOfTrailingZeros(digits(word)) >>> 3;
            at += fixed;
            out += fixed;
            if (fixed == Long.BYTES || at >= to) {
                continue;
            }
            int start = at;
            int end = endOfDigits(text, at, to);
            if (at >= mixedEnd && ((end < to && isLetter(text[end])) || (at > from && isLetter(text[at - 1])))) {
                int tokenStart = startOfToken(text, from, at);
                mixedEnd = endOfToken(text, end, to);
                if (isHexadecimal(
                        text, hasPrefix(text, tokenStart, mixedEnd) ? tokenStart + 2 : tokenStart, mixedEnd)) {
                    start = tokenStart;
                    end = mixedEnd;
                }
            }
            out -= at - start;
            template[out++] = MARK;
            found[next++] = Bytes.range(start, end - start);
            at = end;
        }
        count = next;
        return out - (at - to);
    }

    /** Returns the top bit of each byte of a word that is a digit. */
    static long digits(long word) {
        long offsets = word ^ ONES * '0';
        return ~(((offsets & ~TOP_BITS) + ONES * (0x80 - 10)) | offsets) & TOP_BITS;
    }

    private static int endOfDigits(byte[] text, int at, int to) {
        int run;
        do {
            run = Long.numberOfTrailingZeros(digits(Bytes.word(text, at)) ^ TOP_BITS) >>> 3;
            at += run;
        } while (run == Long.BYTES && at < to);
        return Math.min(at, to);
    }

    /** Returns the start of the letters and digits that end at an offset. */
    static int startOfToken(byte[] text, int from, int at) {
        while (at > from && (isLetter(text[at - 1]) || isDigit(text[at - 1]))) {
            at--;
        }
        return at;
    }

    /** Returns the end of the letters and digits that start at an offset. */
    static int endOfToken(byte[] text, int at, int to) {
        while (at < to && (isLetter(text[at]) || isDigit(text[at]))) {
            at++;
        }
        return at;
    }

    /** Tells whether a token starts with {@code 0x} or {@code 0X}, and has more after that. */
    private static boolean hasPrefix(byte[] text, int from, int to) {
        return to - from > 2 && text[from] == '0' && (text[from + 1] | ' ') == 'x';
    }

    /** Tells whether some letters and digits could be all or part of a value. */
    static boolean mayBeInValue(byte[] text, int from, int to) {
        int x = text[from] == '0' && from + 1 < to ? from + 1 : from;
        return isHexadecimal(text, (text[x] | ' ') == 'x' ? x + 1 : from, to);
    }

    private static boolean isHexadecimal(byte[] token, int from, int to) {
        for (int at = from; at < to; at++) {
            if ((token[at] | ' ') > 'f') {
                return false;
            }
        }
        return true;
    }

    static boolean isDigit(byte b) {
        return (char) (b - '0') < 10;
    }

    private static boolean isLetter(byte b) {
        return (char) ((b | ' ') - 'a') < 26;
    }
}
