package dev.algsig.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes become UTF-8: it is decompressed, then decoded.
 *
 * @param named the encoding of files that have no byte-order mark
 * @param keepsBytes whether to decode nothing at all
 * @param prefersUtf8 whether a file that is valid UTF-8 is read as such, whatever is named
 */
record Decoding(@Nullable Charset named, boolean keepsBytes, boolean prefersUtf8) {
    private static final int MOST_LAYERS = 4;
    private static final int PREFERENCE_SAMPLE = 1 << 20;

    ByteSource open(InputFile file, ByteSource.Idle idle, AccentWatch accents) throws IOException {
        ByteSource source = new ByteSource(file.name(), file.open(idle));
        try {
            int layers = 0;
            for (Compression compression; (compression = Compression.of(source)) != null; ) {
                if (++layers > MOST_LAYERS) {
                    throw new InputException(file.name(), "it is compressed over and over; the limit is 4 times");
                }
                source = new ByteSource(file.name(), compression.decompress(source));
            }
            file.screen(source);
            return keepsBytes ? source : decode(source, file, accents);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private ByteSource decode(ByteSource source, InputFile file, AccentWatch accents) throws IOException {
        String packing = Compression.unsupported(source);
        if (packing != null) {
            file.warn("this is " + packing + ", so only its raw bytes are read; unpack it, or export its text");
            return source;
        }
        Charset charset = charset(source, file);
        InputStream text = charset.equals(UTF_8) ? source : new Transcoder(source, charset);
        return new ByteSource(file.name(), new Utf8Watch(text, file, accents));
    }

    private Charset charset(ByteSource source, InputFile file) throws IOException {
        Charset known = Encodings.marked(source);
        if (known == null && (named == null || prefersUtf8)) {
            known = UnmarkedUtf16.detect(source, file);
        }
        if (known != null || named == null) {
            return known != null ? known : UTF_8;
        }
        if (prefersUtf8) {
            boolean whole = source.peek(PREFERENCE_SAMPLE) < 0;
            return Encodings.isUtf8(source.peekArrived(PREFERENCE_SAMPLE), whole) ? UTF_8 : named;
        }
        if (!named.equals(UTF_8) && Encodings.looksLikeUtf8(source)) {
            file.warn("it is read as " + named + " but looks like UTF-8; if it is, leave out --encoding");
        }
        return named;
    }
}
