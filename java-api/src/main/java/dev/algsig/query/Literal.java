package dev.algsig.query;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.text.UnicodeCase;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One pattern.
 *
 * @param bytes its symbols or, if it is text, its UTF-8
 * @param isText whether it becomes UTF-16 among 16-bit symbols
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Literal(byte[] bytes, boolean isText) {
    private static final int PRINTED_CHARACTERS = 80;

    /** Returns the symbols to look for, which the caller must not change. */
    public byte[] symbols(int bits) {
        return bits == 16 && isText ? new String(bytes, UTF_8).getBytes(UTF_16LE) : bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Literal that && isText == that.isText && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Returns the pattern in quotes. Control characters, and bytes that are not text, are escaped. */
    @Override
    public String toString() {
        boolean readable = isText || UnicodeCase.text(bytes, 0) != null;
        int[] points = new String(
                        bytes, 0, Math.min(bytes.length, 4 * PRINTED_CHARACTERS + 4), readable ? UTF_8 : ISO_8859_1)
                .codePoints()
                .toArray();
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(points.length, PRINTED_CHARACTERS); i++) {
            int point = points[i];
            if (Character.isISOControl(point) || (!readable && point >= 0x80)) {
                quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) point));
            } else {
                quoted.append(point == '"' || point == '\\' ? "\\" : "").appendCodePoint(point);
            }
        }
        return quoted.append(points.length > PRINTED_CHARACTERS ? "\"..." : "\"")
                .toString();
    }
}
