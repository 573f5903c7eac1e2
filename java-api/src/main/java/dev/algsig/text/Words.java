package dev.algsig.text;

import java.io.IOException;

/** Finds the edges of words in UTF-8 or UTF-16. A word is made of letters, digits, combining marks and underscores. */
public final class Words {
    /** Symbols by position. */
    public interface Symbols {
        int symbol(long position) throws IOException;
    }

    private Words() {}

    /** Tells whether a character of a word starts at a position. It must end by {@code limit}. */
    public static boolean startsAt(Symbols text, int shift, long position, long limit) throws IOException {
        return position < limit && isInWord(codePoint(text, shift, position, limit));
    }

    /** Tells whether a character of a word ends at a position. It must start at or after {@code origin}. */
    public static boolean endsAt(Symbols text, int shift, long position, long origin) throws IOException {
        for (int width = 1; width <= 4 >> shift && position - width >= origin; width++) {
            int point = codePoint(text, shift, position - width, position);
            if (point != Unicode.NOT_TEXT) {
                return Unicode.width(point, shift) == width && isInWord(point);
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

    private static int codePoint(Symbols text, int shift, long position, long limit) throws IOException {
        int lead = text.symbol(position);
        if (lead < 0x80) {
            return lead;
        }
        int[] symbols = new int[(int) Math.min(4 >> shift, limit - position)];
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = text.symbol(position + i);
        }
        return Unicode.codePoint(at -> symbols[(int) at], shift, 0, symbols.length);
    }
}
