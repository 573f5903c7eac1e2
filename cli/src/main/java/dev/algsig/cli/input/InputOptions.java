package dev.algsig.cli.input;

import java.io.IOException;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options that say how files become records. */
public final class InputOptions {
    private static final Pattern FASTA_NAME = Pattern.compile("(?is).*\\.(fa|fas|fasta|fna|ffn|faa|frn)");

    enum Format {
        AUTO,
        LINES,
        FILES,
        FASTA
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "auto (default): FASTA by name or content, else lines. lines, files or fasta: a record for each"
                            + " line, file or sequence.")
    Format format = Format.AUTO;

    /** Opens a file. {@code idle} runs whenever the next read may have to wait for input. */
    public RecordReader open(InputFile file, ByteSource.Idle idle) throws IOException {
        ByteSource source = new ByteSource(file.name(), file.open(), idle);
        try {
            source.skipByteOrderMark();
            return switch (format) {
                case AUTO ->
                    FASTA_NAME.matcher(file.name()).matches() || FastaReader.recognizes(source)
                            ? new FastaReader(source)
                            : new LineReader(source);
                case LINES -> new LineReader(source);
                case FILES -> new WholeFileReader(source);
                case FASTA -> new FastaReader(source);
            };
        } catch (IOException e) {
            try (source) {
                throw e;
            }
        }
    }
}
