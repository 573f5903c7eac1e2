package dev.algsig.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * File names whose bytes are not text in the locale. The JVM turns such bytes into U+FFFD, so that different files can seem to have
 * one name. Here each byte that is not UTF-8 is spelled {@code \xNN}.
 */
final class NativeNames {
    private static final char LOST = '\uFFFD';

    private NativeNames() {}

    /** Returns the last part of a path, in a form that tells different names apart. */
    static String printableName(Path entry) {
        String name = String.valueOf(entry.getFileName());
        if (name.indexOf(LOST) < 0) {
            return name;
        }
        String uri = entry.toUri().getRawPath().replaceFirst("/$", "");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = uri.lastIndexOf('/') + 1; at < uri.length(); ) {
            boolean escaped = uri.charAt(at) == '%';
            bytes.write(escaped ? HexFormat.fromHexDigits(uri, at + 1, at + 3) : uri.charAt(at));
            at += escaped ? 3 : 1;
        }
        return spell(ByteBuffer.wrap(bytes.toByteArray()));
    }

    private static String spell(ByteBuffer bytes) {
        CharBuffer text = CharBuffer.allocate("\\xNN".length() * bytes.remaining());
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(bytes, text, true).isError()) {
            text.put("\\x").put(HexFormat.of().toHexDigits(bytes.get()));
        }
        return text.flip().toString();
    }
}
