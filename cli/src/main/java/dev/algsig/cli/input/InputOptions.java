package dev.algsig.cli.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how files become records. */
public final class InputOptions {
    private static final Pattern PACKED = Pattern.compile("(\\.(gz|bgz|bgzf|xz|bz2|zst|zstd))+$");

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

    @Option(names = "--field", paramLabel = "NAME", description = "The column or JSON key that holds the text.")
    @Nullable
    String field;

    @Option(names = "--name-field", paramLabel = "NAME", description = "The column or JSON key that names a record.")
    @Nullable
    String nameField;

    @Option(names = "--no-quotes", description = "Take the quotes in a table for plain text.")
    boolean noQuotes;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    private boolean watchesMarks;

    /** Refuses options that contradict each other, before any file is read. */
    public void check() {
        if (field == null && (format.hasFields() || nameField != null || noQuotes)) {
            throw new IllegalArgumentException("give --field NAME, to say which column or key holds the text");
        }
        if (field != null && format != Format.AUTO && !format.hasFields()) {
            throw new IllegalArgumentException("--format " + format + " has no fields; leave out --field");
        }
        if ((field != null && field.isBlank()) || (nameField != null && nameField.isBlank())) {
            throw new IllegalArgumentException("a field's name is empty; give at least one character");
        }
        var _ = encoding.forData();
    }

    public EncodingOption encoding() {
        return encoding;
    }

    /** Asks for a warning about files that spell accents as combining characters. */
    public void warnOfCombiningAccents() {
        watchesMarks = true;
    }

    /** Opens a file. {@code idle} runs whenever the next read may have to wait for input. */
    public RecordReader open(InputFile file, ByteSource.Idle idle) throws IOException {
        check();
        AccentWatch accents = new AccentWatch(file, watchesMarks);
        ByteSource source = encoding.forData().open(file, idle, accents);
        try {
            return switch (format == Format.AUTO ? detect(file, source) : format) {
                case AUTO, LINES -> new LineReader(source);
                case FILES -> new WholeFileReader(source);
                case FASTA -> new FastaReader(source);
                case FASTQ -> new FastqReader(source);
                case CSV, TSV -> TableReader.open(source, file, fields(), !noQuotes);
                case JSONL -> JsonReader.open(source, file, fields(), accents);
            };
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private Format detect(InputFile file, ByteSource source) throws IOException {
        String name = PACKED.matcher(file.name().toLowerCase(Locale.ROOT)).replaceFirst("");
        Format named = switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".fa", ".fas", ".fasta", ".fna", ".ffn", ".faa", ".frn" -> Format.FASTA;
            case ".fq", ".fastq" -> Format.FASTQ;
            case ".csv", ".tsv", ".tab", ".psv" -> Format.CSV;
            case ".jsonl", ".ndjson", ".json" -> Format.JSONL;
            default -> Format.AUTO;
        };
        if (field != null && !named.hasFields()) {
            file.warn("--field is not applied, as the name does not tell the format; give --format csv or jsonl");
        }
        if (named != Format.AUTO && (field != null || !named.hasFields())) {
            return named;
        }
        return FastaReader.recognizes(source)
                ? Format.FASTA
                : FastqReader.recognizes(source) ? Format.FASTQ : Format.LINES;
    }

    private Fields fields() {
        return new Fields(requireNonNull(field), nameField);
    }
}
