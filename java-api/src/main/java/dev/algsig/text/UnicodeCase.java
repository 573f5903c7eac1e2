package dev.algsig.text;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/**
 * Unicode simple case folding of the characters past ASCII, which never fold to ASCII here: the Kelvin sign is no k.
 * A character folds to the least of those that equal it but for case, so folded UTF-8 is never longer.
 */
public final class UnicodeCase {
    private static final int ASCII = 0x80;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private UnicodeCase() {}

    /** Built on first use, which a search for ASCII never makes. */
    private static final class Table {
        /** Unicode keeps cased letters in its first two planes. */
        static final int SIZE = 0x20000;

        /** Unicode folds each of these to the character after it, though neither is a case of the other. */
        static final String UNMAPPED_FOLDS = "\u1FD3\u0390\u1FE3\u03B0\uFB05\uFB06";

        static final int[] LEAST = new int[SIZE];

        /** Links the characters that fold alike in a ring. */
        static final int[] NEXT = new int[SIZE];

        static {
            int[] firstWithKey = new int[SIZE];
            for (int point = 0; point < SIZE; point++) {
                int key = key(point);
                int least = firstWithKey[key] == 0 ? point : firstWithKey[key];
                firstWithKey[key] = least;
                LEAST[point] = least;
                NEXT[point] = least == point ? point : NEXT[least];
                NEXT[least] = point;
            }
        }

        private static int key(int point) {
            int key = Character.toLowerCase(Character.toUpperCase(point));
            if (key < ASCII) {
                return point;
            }
            int unmapped = key == point ? UNMAPPED_FOLDS.indexOf(point) : -1;
            return unmapped < 0 ? key : UNMAPPED_FOLDS.charAt(unmapped | 1);
        }
    }

    /** Returns the next in the ring of characters that equal this one but for case: itself, if it is alone or ASCII. */
    static int nextCase(int point) {
        return point < ASCII || point >= Table.SIZE ? point : Table.NEXT[point];
    }

    private static int fold(int point) {
        return point >= Table.SIZE ? point : Table.LEAST[point];
    }

    public static boolean isAscii(byte[] symbols, int shift) {
        for (int i = 0; i < symbols.length >> shift; i++) {
            if (Unicode.symbol(symbols, shift, i) >= ASCII) {
                return false;
            }
        }
        return true;
    }

    /** Returns the text of well-formed UTF-8 or UTF-16, and otherwise null. */
    public static @Nullable String text(byte[] symbols, int shift) {
        try {
            return Unicode.charset(8 << shift)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(symbols))
                    .toString();
        } catch (CharacterCodingException _) {
            return null;
        }
    }

    /** Folds symbols in place, and returns the part that holds the result. ASCII and what is not text stay as they are. */
    public static MemorySegment fold(MemorySegment symbols, int shift, Shrinkage shrinkage) {
        if (shift == 0) {
            return symbols.asSlice(0, foldUtf8(symbols, shrinkage));
        }
        foldUtf16(symbols);
        return symbols;
    }

    private static void foldUtf16(MemorySegment text) {
        int length = (int) (text.byteSize() / 2);
        char before = 0;
        for (int i = 0; i < length; i++) {
            char unit = (char) Memory.symbol(text, 1, i);
            // The cases of a supplementary letter share their high surrogate.
            int folded = Character.isSurrogatePair(before, unit)
                    ? Character.lowSurrogate(fold(Character.toCodePoint(before, unit)))
                    : fold(unit);
            Memory.setSymbol(text, 1, i, folded);
            before = unit;
        }
    }

    private static int foldUtf8(MemorySegment text, Shrinkage shrinkage) {
        int length = (int) text.byteSize();
        int to = 0;
        for (int from = 0; from < length; ) {
            if (to == from && from + Long.BYTES <= length && (Memory.i64(text, from) & HIGH_BITS) == 0) {
                from += Long.BYTES;
                to = from;
                continue;
            }
            int lead = Memory.u8(text, from);
            int point = lead < 0xC2 || lead > 0xF0 ? -1 : decode(text, from, lead);
            if (point < 0) {
                Memory.setSymbol(text, 0, to++, lead);
                from++;
                continue;
            }
            int folded = fold(point);
            if (folded != point || to != from) {
                encode(text, to, folded);
            }
            from += width(point);
            to += width(folded);
            if (width(folded) < width(point)) {
                shrinkage.add(to);
            }
        }
        return to;
    }

    /** Returns the character at a lead byte, or -1 if it is cut off or overlong. */
    private static int decode(MemorySegment text, int at, int lead) {
        int width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int point = lead & (0x7F >> width);
        for (int i = at + 1; i < at + width; i++) {
            int trail = i < text.byteSize() ? Memory.u8(text, i) : 0;
            if ((trail & 0xC0) != 0x80) {
                return -1;
            }
            point = (point << 6) | (trail & 0x3F);
        }
        return width(point) == width ? point : -1;
    }

    private static void encode(MemorySegment text, int at, int point) {
        int width = width(point);
        Memory.setSymbol(text, 0, at, (0xF00 >> width) | (point >> (6 * (width - 1))));
        for (int i = 1; i < width; i++) {
            Memory.setSymbol(text, 0, at + i, 0x80 | ((point >> (6 * (width - 1 - i))) & 0x3F));
        }
    }

    private static int width(int point) {
        return point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }
}
