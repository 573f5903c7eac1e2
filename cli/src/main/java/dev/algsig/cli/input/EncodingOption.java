package dev.algsig.cli.input;

import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The one input option that bears on lists of patterns as well as on data. */
public final class EncodingOption {
    private static final String BYTES = "bytes";

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of files that have no byte-order mark, such as windows-1252 or gbk;"
                    + " or bytes, to decode nothing.")
    @Nullable
    String encoding;

    /** Returns how data is decoded, or throws if there is no such encoding. */
    Decoding forData() {
        return new Decoding(charset(), keepsBytes(), /* prefersUtf8= */ false);
    }

    /**
     * Opens a list of patterns, which is often UTF-8 when the data is not. It has one on each line or, if {@code mayBeFasta}
     * is set and it is FASTA, one in each sequence.
     */
    public RecordReader openPatterns(InputFile file, boolean mayBeFasta) throws IOException {
        ByteSource raw = new ByteSource(file, file.open());
        try {
            ByteSource source =
                    new Decoding(charset(), keepsBytes(), /* prefersUtf8= */ true).decode(Decoding.decompress(raw));
            boolean fasta = mayBeFasta
                    && (InputOptions.formatNamed(file) == InputOptions.Format.FASTA
                            ? source.peek(0) == '>'
                            : FastaReader.holdsPatterns(source));
            return fasta ? new FastaReader(source, /* guessed= */ false) : new LineReader(source);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private boolean keepsBytes() {
        return BYTES.equalsIgnoreCase(encoding);
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null || keepsBytes() ? null : Encodings.named(encoding);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no encoding '" + encoding + "'; give a name such as windows-1252, gbk or utf-16le", e);
        }
    }
}
