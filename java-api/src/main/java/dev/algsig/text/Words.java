package dev.algsig.text;

import java.io.IOException;

/** Finds the edges of words in UTF-8 or UTF-16. A word is made of letters, digits, combining marks and underscores. */
public final class Words {
    /** Symbols by position. */
    public interface Symbols {
        int symbol(long position) throws IOException;
    }

    private static final int NOT_TEXT = -1;

    private Words() {}

    /** Tells whether a character of a word starts at a position. It must end by {@code limit}. */
    public static boolean startsAt(Symbols text, int shift, long position, long limit) throws IOException {
        return position < limit && isInWord(codePoint(text, shift, position, limit));
    }

    /** Tells whether a character of a word ends at a position. It must start at or after {@code origin}. */
    public static boolean endsAt(Symbols text, int shift, long position, long origin) throws IOException {
        for (int width = 1; width <= 4 >> shift && position - width >= origin; width++) {
            int point = codePoint(text, shift, position - width, position);
            if (point != NOT_TEXT) {
                return width(point, shift) == width && isInWord(point);
            }
        }
        return false;
    }

    private static boolean isInWord(int point) {
        int type = Character.getType(point);
        return point == '_'
                || Character.isAlphabetic(point)
                || Character.isDigit(point)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static int width(int point, int shift) {
        return shift == 1 ? Character.charCount(point) : point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }

    private static int codePoint(Symbols text, int shift, long position, long limit) throws IOException {
        int lead = text.symbol(position);
        if (shift == 1 ? !Character.isSurrogate((char) lead) : lead < 0x80) {
            return lead;
        }
        if (shift == 1) {
            char next = position + 1 < limit ? (char) text.symbol(position + 1) : 0;
            return Character.isSurrogatePair((char) lead, next) ? Character.toCodePoint((char) lead, next) : NOT_TEXT;
        }
        int width = Integer.numberOfLeadingZeros(~lead << 24);
        if (width < 2 || width > 4 || position + width > limit) {
            return NOT_TEXT;
        }
        int point = lead & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            int trail = text.symbol(position + i);
            if ((trail & 0xC0) != 0x80) {
                return NOT_TEXT;
            }
            point = (point << 6) | (trail & 0x3F);
        }
        return width(point, 0) == width && Character.isValidCodePoint(point) ? point : NOT_TEXT;
    }
}
