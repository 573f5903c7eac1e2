package dev.algsig.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a file's first bytes tell of its encoding. */
final class Encodings {
    private static final int SAMPLE = 4096;

    /** Below this, the high byte of a UTF-16 unit is a control character that 8-bit text does not have. */
    private static final char NARROW = 0x0900;

    private Encodings() {}

    /** Knows Windows's code pages by their usual names, which the JDK gives to IBM's variants. */
    static Charset named(String name) {
        return Charset.forName(
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "cp874", "cp932", "cp936", "cp949", "cp950" -> "ms" + name.substring(2);
                    case "latin-1" -> "latin1";
                    default -> name;
                });
    }

    /** Consumes a byte-order mark, and returns its encoding. */
    static @Nullable Charset marked(ByteSource source) throws IOException {
        if (source.acceptByteOrderMark()) {
            return UTF_8;
        } else if (source.accept(0xFF, 0xFE, 0, 0)) {
            return UTF_32LE;
        } else if (source.accept(0, 0, 0xFE, 0xFF)) {
            return UTF_32BE;
        } else if (source.accept(0xFF, 0xFE)) {
            return UTF_16LE;
        }
        return source.accept(0xFE, 0xFF) ? UTF_16BE : null;
    }

    /** Recognizes UTF-16 that has no mark. It waits for no more than the first line. */
    static @Nullable Charset unmarkedUtf16(ByteSource source) throws IOException {
        int line = 0;
        while (line < SAMPLE && source.peek(line) >= 0 && source.peek(line) != '\n') {
            line++;
        }
        if (line == 0 || source.peek(line - 1) == 0) {
            // Little-endian, a line feed has a second byte. An empty first line holds no match to hold up.
            source.peek(line == 0 ? 3 : line | 1);
        }
        byte[] sample = source.peekArrived(SAMPLE);
        if (isText(ByteBuffer.wrap(sample).order(LITTLE_ENDIAN).asCharBuffer())) {
            return UTF_16LE;
        }
        return isText(ByteBuffer.wrap(sample).asCharBuffer()) ? UTF_16BE : null;
    }

    /** Any two bytes are some unit, so it takes mostly alphabetic ones, or line feeds between what is not ASCII. */
    private static boolean isText(CharBuffer units) {
        int count = units.length();
        int narrow = 0;
        int asciiPairs = 0;
        int lineFeeds = 0;
        for (int i = 0; i < count; i++) {
            char unit = units.get(i);
            if ((unit < ' ' && "\t\n\f\r\033".indexOf(unit) < 0)
                    || (Character.isLowSurrogate(unit) != (i > 0 && Character.isHighSurrogate(units.get(i - 1))))) {
                return false;
            }
            narrow += unit < NARROW ? 1 : 0;
            asciiPairs += isAsciiText(unit >> 8) && isAsciiText(unit & 0xFF) ? 1 : 0;
            lineFeeds += unit == '\n' ? 1 : 0;
        }
        return (narrow >= 2 && 3 * narrow >= 2 * count) || (lineFeeds > 0 && 5 * asciiPairs <= 4 * (count - narrow));
    }

    private static boolean isAsciiText(int b) {
        return (b >= '\t' && b <= '\r') || (b >= ' ' && b < 0x7F);
    }

    /** Tells whether bytes are UTF-8, but for a character that their end cuts in two. */
    static boolean isUtf8(byte[] sample, boolean whole) {
        return !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), whole)
                .isError();
    }

    /** Tells whether the bytes that have arrived are UTF-8, and more than ASCII. */
    static boolean looksLikeUtf8(ByteSource source) {
        byte[] sample = source.peekArrived(SAMPLE);
        return new String(sample, UTF_8).length() < sample.length && isUtf8(sample, false);
    }
}
