package dev.algsig.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.function.LongToIntFunction;

/** Turns strings into symbols, and symbols into characters. */
public final class Unicode {
    /** Stands for a symbol that is no part of a well-formed character. */
    public static final int NOT_TEXT = -1;

    private Unicode() {}

    /** Returns UTF-8 or UTF-16LE, after the {@link #check}. */
    public static byte[] symbols(String text, int bits, String what) {
        check(text, what);
        return text.getBytes(charset(bits));
    }

    /** Refuses a lone surrogate, which {@link String#getBytes} would quietly replace. */
    public static void check(String text, String what) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
                    throw new IllegalArgumentException(
                            what + " has a lone surrogate at index " + i + ", which is not text");
                }
                i++;
            }
        }
    }

    public static Charset charset(int bits) {
        return bits == 8 ? UTF_8 : UTF_16LE;
    }

    /** Returns the symbol at an index. {@code shift} is 0 for 8-bit symbols and 1 for 16-bit ones. */
    public static int symbol(byte[] symbols, int shift, int index) {
        return shift == 0 ? symbols[index] & 0xFF : (symbols[2 * index] & 0xFF) | (symbols[2 * index + 1] & 0xFF) << 8;
    }

    /** Returns the character that starts at a position of UTF-8 or UTF-16 and ends by {@code limit}, or {@link #NOT_TEXT}. */
    public static int codePoint(LongToIntFunction symbols, int shift, long position, long limit) {
        int lead = symbols.applyAsInt(position);
        if (shift == 1 ? !Character.isSurrogate((char) lead) : lead < 0x80) {
            return lead;
        }
        if (shift == 1) {
            char next = position + 1 < limit ? (char) symbols.applyAsInt(position + 1) : 0;
            return Character.isSurrogatePair((char) lead, next) ? Character.toCodePoint((char) lead, next) : NOT_TEXT;
        }
        int width = Integer.numberOfLeadingZeros(~lead << 24);
        if (width < 2 || width > 4 || position + width > limit) {
            return NOT_TEXT;
        }
        int point = lead & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            int trail = symbols.applyAsInt(position + i);
            if ((trail & 0xC0) != 0x80) {
                return NOT_TEXT;
            }
            point = (point << 6) | (trail & 0x3F);
        }
        boolean isSurrogate = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
        return width(point, 0) == width && Character.isValidCodePoint(point) && !isSurrogate ? point : NOT_TEXT;
    }

    /** Returns the number of symbols that a character takes, which for {@link #NOT_TEXT} is 1. */
    public static int width(int point, int shift) {
        return shift == 1 ? Character.charCount(point) : point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }
}
