package dev.algsig.ingest.decode;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a file's first bytes tell of its encoding. */
final class Encodings {
    private static final int SAMPLE = 4096;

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
