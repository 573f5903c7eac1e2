package dev.algsig.ingest.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes become UTF-8: it is decompressed, then decoded.
 *
 * @param named the encoding of files that have no byte-order mark
 * @param keepsBytes whether to decode nothing at all
 * @param prefersUtf8 whether a file that is valid UTF-8 is read as such, whatever is named
 */
public record Decoding(@Nullable Charset named, boolean keepsBytes, boolean prefersUtf8) {
    private static final int MAX_LAYERS = 4;
    private static final int PREFERENCE_SAMPLE = 1 << 20;

    /** Returns the encoding of this name. It knows Windows's code pages by their usual names too. */
    public static Charset charsetNamed(String name) {
        return Encodings.named(name);
    }

    /** Returns this decoding as it applies to a list of patterns, which is often UTF-8 when the data is not. */
    public Decoding forPatterns() {
        return new Decoding(named, keepsBytes, /* prefersUtf8= */ true);
    }

    /** Returns the content of a source that may be compressed, perhaps more than once. */
    public static ByteSource decompress(ByteSource source) throws IOException {
        int layers = 0;
        for (Compression compression; (compression = Compression.of(source)) != null; ) {
            if (++layers > MAX_LAYERS) {
                throw new InputException(source.name(), "it is compressed over and over; the limit is 4 times");
            }
            source = new ByteSource(source.file(), compression.decompress(source));
        }
        return source;
    }

    /** Returns decompressed bytes as UTF-8, in whichever encoding they declare or seem to have. */
    public ByteSource decode(ByteSource source) throws IOException {
        InputFile file = source.file();
        file.screen(source);
        if (keepsBytes || ForeignFormats.warnIfPacked(source)) {
            return source;
        }
        Charset charset = charset(source, file);
        return charset.equals(UTF_8) ? source.watchingUtf8() : new ByteSource(file, new Transcoder(source, charset));
    }

    /** Decodes the rest of a plain file whose text has so far been the same as its bytes, as ASCII is in most encodings. */
    public ByteSource resume(ByteSource rest) throws IOException {
        return keepsBytes || named == null || named.equals(UTF_8)
                ? rest
                : new ByteSource(rest.file(), new Transcoder(rest, named));
    }

    /**
     * Decompresses as the file's name says, and decodes as the options say. Nothing in the content changes how it is read, so
     * whoever wrote it cannot hide bytes from a proof. Content that would be read differently elsewhere gets a warning.
     */
    public ByteSource decodeAsNamed(ByteSource source) throws IOException {
        InputFile file = source.file();
        String name = file.name();
        for (Compression compression; name.contains(".") && (compression = Compression.named(name)) != null; ) {
            name = name.substring(0, name.lastIndexOf('.'));
            source = new ByteSource(file, compression.decompress(source));
        }
        file.screen(source);
        if (named != null && !named.equals(UTF_8)) {
            return new ByteSource(file, new Transcoder(source, named));
        }
        if (!keepsBytes && !ForeignFormats.warnIfPacked(source)) {
            if (Compression.of(source) != null) {
                file.warn(
                        "it is read as bytes, but seems to be compressed; if it is, give it the suffix of its format, such as .gz");
            } else if (source.startsWith(0xFF, 0xFE)
                    || source.startsWith(0xFE, 0xFF)
                    || source.startsWith(0, 0, 0xFE, 0xFF)
                    || UnmarkedUtf16.detect(source, file.observedBy(_ -> {})) != null) {
                file.warn(
                        "it is read as bytes, but seems to be UTF-16 or UTF-32; if it is, give both sides --encoding utf-16, say");
            } else {
                return source.watchingUtf8();
            }
        }
        return source;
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
