package dev.algsig.cli.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how files become records. */
public final class InputOptions {
    /** Receives the records of a file, or of one member of an archive. */
    public interface Handler {
        void read(RecordReader records) throws IOException;
    }

    private static final int MAX_ARCHIVE_DEPTH = 4;

    enum Format {
        AUTO,
        LINES,
        FILES,
        FASTA,
        FASTQ,
        CSV,
        TSV,
        JSONL;

        boolean hasFields() {
            return this == CSV || this == TSV || this == JSONL;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "lines, files, fasta, fastq, csv, tsv or jsonl. The default, auto, knows FASTA and FASTQ by"
                    + " name or content, tables and JSON by name once --field is given, and otherwise reads lines.")
    Format format = Format.AUTO;

    @Option(
            names = "--field",
            paramLabel = "NAME",
            description = "The column or JSON key that holds the text. Give it again for each further one.")
    List<String> fields = new ArrayList<>();

    @Option(names = "--name-field", paramLabel = "NAME", description = "The column or JSON key that names a record.")
    @Nullable
    String nameField;

    @Option(names = "--no-quotes", description = "Take the quotes in a table for plain text.")
    boolean noQuotes;

    @Option(names = "--no-header", description = "The table has no header, so its fields are numbered from 1.")
    boolean noHeader;

    @Option(names = "--skip-bad", description = "Skip rows and JSON objects that cannot be parsed, with a warning.")
    boolean skipBad;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    /** Refuses options that contradict each other, before any file is read. */
    public void check() {
        if (fields.isEmpty() && (format.hasFields() || nameField != null || noQuotes || noHeader)) {
            throw new IllegalArgumentException("give --field NAME, to say which column or key holds the text");
        }
        if (!fields.isEmpty() && format != Format.AUTO && !format.hasFields()) {
            throw new IllegalArgumentException("--format " + format + " has no fields; leave out --field");
        }
        if (fields.stream().anyMatch(String::isBlank) || (nameField != null && nameField.isBlank())) {
            throw new IllegalArgumentException("a field's name is empty; give at least one character");
        }
        var _ = encoding.forData();
    }

    public EncodingOption encoding() {
        return encoding;
    }

    /** Reads a file or, for a tar archive, each of its members. {@code idle} runs whenever a read may have to wait for input. */
    public void read(InputFile file, ByteSource.Idle idle, Handler handler) throws IOException {
        check();
        try (ByteSource source = new ByteSource(file, file.open(idle))) {
            read(source, 0, handler);
        }
    }

    private void read(ByteSource packed, int depth, Handler handler) throws IOException {
        try (ByteSource source = Decoding.decompress(packed)) {
            if (!TarArchive.recognizes(source)) {
                ByteSource text = encoding.forData().decode(source);
                handler.read(reader(text, format == Format.AUTO ? detect(text) : format));
            } else if (depth < MAX_ARCHIVE_DEPTH) {
                TarArchive.read(source, member -> read(member, depth + 1, handler));
            } else {
                throw new InputException(source.name(), "archives are nested too deeply; the limit is 4");
            }
        }
    }

    /**
     * Reads a file as its name and the options say, whatever it holds. Bytes that a decompressor would pass over are an error.
     */
    public void readAsNamed(InputFile file, Handler handler) throws IOException {
        check();
        try (ByteSource raw = new ByteSource(file.whole(), file.open());
                ByteSource text = encoding.forData().decodeAsNamed(raw)) {
            Format named = format == Format.AUTO ? formatNamed(file) : format;
            handler.read(reader(text, named.hasFields() && fields.isEmpty() ? Format.LINES : named));
        }
    }

    private RecordReader reader(ByteSource source, Format chosen) throws IOException {
        return switch (chosen) {
            case AUTO, LINES -> new LineReader(source);
            case FILES -> new WholeFileReader(source);
            case FASTA ->
                new FastaReader(
                        source, /* guessed= */ format == Format.AUTO && formatNamed(source.file()) != Format.FASTA);
            case FASTQ -> new FastqReader(source);
            case CSV, TSV -> TableReader.open(source, rowFields());
            case JSONL -> JsonReader.open(source, rowFields());
        };
    }

    static Format formatNamed(InputFile file) {
        String name = Compression.withoutSuffixes(file.name()).toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".fa", ".fas", ".fasta", ".fna", ".ffn", ".faa", ".frn" -> Format.FASTA;
            case ".fq", ".fastq" -> Format.FASTQ;
            case ".csv", ".tsv", ".tab", ".psv" -> Format.CSV;
            case ".jsonl", ".ndjson", ".json" -> Format.JSONL;
            default -> Format.AUTO;
        };
    }

    private Format detect(ByteSource source) throws IOException {
        Format named = formatNamed(source.file());
        if (!fields.isEmpty() && !named.hasFields()) {
            source.file()
                    .warn("--field is not applied, as the name does not tell the format; give --format csv or jsonl");
        }
        if (named != Format.AUTO && (!fields.isEmpty() || !named.hasFields())) {
            return named;
        }
        if (FastaReader.recognizes(source)) {
            return Format.FASTA;
        }
        if (FastqReader.recognizes(source)) {
            return Format.FASTQ;
        }
        ForeignFormats.warnIfSequences(source);
        return Format.LINES;
    }

    private Fields rowFields() {
        return new Fields(fields.stream().distinct().toList(), nameField, !noQuotes, !noHeader, skipBad);
    }
}
