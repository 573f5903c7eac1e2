package dev.algsig.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.text.Unicode;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A record as well-formed UTF-8, made from UTF-16 or from bytes that are not all text. Each symbol that is no part of a character
 * becomes U+FFFD, so the rest of the record still matches.
 */
final class Utf8Copy {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int REPLACEMENT = 0xFFFD;

    private final byte[] symbols;
    private final int shift;
    private final int first;
    private final int limit;
    final byte[] bytes;

    /** A position among the symbols, and the offset in {@link #bytes} that it has. */
    private int position;

    private int offset;

    /** Copies the symbols at the positions {@code [first, limit)}. */
    Utf8Copy(byte[] symbols, int shift, int first, int limit) {
        this.symbols = symbols;
        this.shift = shift;
        this.first = first;
        this.limit = limit;
        ByteArrayOutputStream copy = new ByteArrayOutputStream(limit - first);
        for (int at = first; at < limit; ) {
            int point = codePoint(symbols, shift, at, limit);
            if (point >= 0 && point < 0x80) {
                copy.write(point);
            } else {
                copy.writeBytes(
                        Character.toString(point < 0 ? REPLACEMENT : point).getBytes(UTF_8));
            }
            at += Unicode.width(point, shift);
        }
        bytes = copy.toByteArray();
        position = first;
    }

    /** Returns the offset of the first byte in {@code [from, to)} that is not ASCII, or {@code to}. */
    static int asciiEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at + 2 * Long.BYTES <= to
                && (((long) LONGS.get(bytes, at) | (long) LONGS.get(bytes, at + Long.BYTES)) & 0x8080_8080_8080_8080L)
                        == 0) {
            at += 2 * Long.BYTES;
        }
        while (at < to && bytes[at] >= 0) {
            at++;
        }
        return at;
    }

    /** Tells whether bytes need no copy. */
    static boolean isWellFormed(byte[] bytes, int from, int to) {
        for (int at = asciiEnd(bytes, from, to), point; at < to; at += Unicode.width(point, 0)) {
            point = codePoint(bytes, 0, at, to);
            if (point < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the offset in the record, in its own symbols, of an offset in the copy. It is quickest if they are asked in order. */
    int original(int wanted) {
        if (wanted < offset) {
            position = first;
            offset = 0;
        }
        while (offset < wanted) {
            int point = codePoint(symbols, shift, position, limit);
            position += Unicode.width(point, shift);
            offset += Unicode.width(point < 0 ? REPLACEMENT : point, 0);
        }
        return position - first;
    }

    private static int codePoint(byte[] symbols, int shift, int position, int limit) {
        return Unicode.codePoint(at -> Unicode.symbol(symbols, shift, (int) at), shift, position, limit);
    }
}
