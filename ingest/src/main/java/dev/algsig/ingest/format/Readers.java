package dev.algsig.ingest.format;

import dev.algsig.ingest.Format;
import dev.algsig.ingest.decode.Compression;
import dev.algsig.ingest.decode.Decoding;
import dev.algsig.ingest.decode.ForeignFormats;
import dev.algsig.ingest.decode.TarArchive;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.Holes;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.time.RecordClock;
import dev.algsig.ingest.time.Timing;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses the reader for each file, from its name, its first bytes and the user's settings. Immutable. */
public record Readers(
        Format format,
        Fields fields,
        Decoding decoding,
        @Nullable Timing timing,
        FileSelection selection) {
    /** Receives the records of a file, or of one member of an archive. */
    public interface Handler {
        void read(RecordReader records) throws IOException;
    }

    /** Receives the text of a file, or of one member of an archive. */
    public interface TextHandler {
        void read(ByteSource text) throws IOException;
    }

    private static final int MAX_ARCHIVE_DEPTH = 4;

    /** Refuses settings that contradict each other. */
    public Readers {
        String name = fields.name();
        if (fields.texts().isEmpty() && (hasFields(format) || name != null || !fields.quoted() || !fields.headed())) {
            throw new IllegalArgumentException("give --field NAME, to say which column or key holds the text");
        }
        if (!fields.texts().isEmpty() && format != Format.AUTO && !hasFields(format)) {
            throw new IllegalArgumentException("--format " + format + " has no fields; leave out --field");
        }
        if (fields.texts().stream().anyMatch(String::isBlank) || (name != null && name.isBlank())) {
            throw new IllegalArgumentException("a field's name is empty; give at least one character");
        }
    }

    private static boolean hasFields(Format format) {
        return format == Format.CSV || format == Format.TSV || format == Format.JSONL;
    }

    /** Opens a list of patterns. It has one on each line or, if {@code mayBeFasta} is set and it is FASTA, one in each sequence. */
    public static RecordReader openPatterns(InputFile file, Decoding decoding, boolean mayBeFasta) throws IOException {
        ByteSource raw = file.open();
        try {
            ByteSource source =
                    decoding.forPatterns().decode(Decoding.decompress(raw)).keepingHoles();
            boolean fasta = mayBeFasta
                    && (formatNamed(file) == Format.FASTA
                            ? FastaReader.startsWithHeader(source)
                            : FastaReader.holdsPatterns(source));
            return fasta ? new FastaReader(source, /* guessed= */ false) : new LineReader(source);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    /** Reads a file or, for a tar archive, each of its members. */
    public void read(InputFile file, Handler handler) throws IOException {
        try (ByteSource source = file.open()) {
            unpack(source, text -> read(text, handler));
        }
    }

    /** Decompresses and decodes a file, or each member of a tar archive. */
    public void unpack(ByteSource packed, TextHandler handler) throws IOException {
        unpack(packed, 0, handler);
    }

    private void unpack(ByteSource packed, int depth, TextHandler handler) throws IOException {
        try (ByteSource source = Decoding.decompress(packed)) {
            if (!TarArchive.recognizes(source)) {
                handler.read(decoding.decode(source));
            } else if (depth < MAX_ARCHIVE_DEPTH) {
                TarArchive.read(source, member -> {
                    if (selection.reads(member.name())) {
                        unpack(member, depth + 1, handler);
                    }
                });
            } else {
                throw new InputException(source.name(), "archives are nested too deeply; the limit is 4");
            }
        }
    }

    /** Cuts text that has been {@linkplain #unpack unpacked} into records. */
    public void read(ByteSource text, Handler handler) throws IOException {
        skipHole(text);
        RecordReader reader = reader(text, format == Format.AUTO ? detect(text) : format);
        boolean parsed = reader instanceof FieldReader;
        RecordClock clock = timing == null ? null : new RecordClock(timing, TarArchive.modified(text.file()), parsed);
        if (clock != null && !parsed) {
            clock.preview(text);
        }
        read(reader, clock, handler);
    }

    /** Only lines of UTF-8 leave out holes by themselves. */
    private void skipHole(ByteSource text) throws IOException {
        if ((!fields.texts().isEmpty() || decoding.named() != null)
                && !decoding.keepsBytes()
                && format != Format.FILES) {
            Holes.skipFirst(text);
        }
    }

    /**
     * Reads lines from the middle of a file. They get the times that they would in one reading.
     *
     * @param time that of the line before
     * @param nuls how many bytes at the file's start are known to be part of a hole, and need not be read
     */
    public void resumeLines(ByteSource text, long time, long nuls, Handler handler) throws IOException {
        RecordClock clock =
                timing == null ? null : new RecordClock(timing, text.file().modified(), /* parsed= */ false);
        if (clock != null) {
            clock.resume(text.line(), time);
        }
        if (clock != null && clock.learns()) {
            // Any warnings about the file's start were given when that was stored.
            try (ByteSource start = text.file().observedBy(_ -> {}).openAt(nuls)) {
                unpack(start, first -> {
                    skipHole(first);
                    clock.relearn(first);
                });
            }
        }
        read(new LineReader(text), clock, handler);
    }

    /** Returns a hash of the settings that decide what a file's records are. It is stored, so it must never change. */
    public int shape() {
        String kind = format == Format.FILES ? "files" : "";
        int hash = (fields.texts().isEmpty() ? kind : String.join("\n", fields.texts())).hashCode();
        return fields.whole() ? ~hash : hash;
    }

    private void read(RecordReader reader, @Nullable RecordClock clock, Handler handler) throws IOException {
        reader.clock = clock;
        reader.keepsWhole = fields.whole();
        handler.read(reader);
        if (clock != null) {
            clock.report(reader.source.file());
        }
    }

    /**
     * Reads a file as its name and the options say, whatever it holds. Bytes that a decompressor would pass over are an error.
     */
    public void readAsNamed(InputFile file, Handler handler) throws IOException {
        try (ByteSource raw = file.whole().open();
                ByteSource text = decoding.decodeAsNamed(raw)) {
            Format named = format == Format.AUTO ? formatNamed(file) : format;
            handler.read(reader(text, hasFields(named) && fields.texts().isEmpty() ? Format.LINES : named));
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
            case CSV, TSV -> TableReader.open(source, fields, timing);
            case JSONL -> JsonReader.open(source, fields, timing);
        };
    }

    private static Format formatNamed(InputFile file) {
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
        if (!fields.texts().isEmpty() && !hasFields(named)) {
            source.file()
                    .warn("--field is not applied, as the name does not tell the format; give --format csv or jsonl");
        }
        if (fields.whole() && fields.texts().isEmpty() && named == Format.CSV) {
            source.file().warn("it is read as lines, so --whole gives no header and may cut a row; give --field NAME");
        }
        if (named != Format.AUTO && (!fields.texts().isEmpty() || !hasFields(named))) {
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
}
