package dev.algsig.ingest;

import java.util.Locale;

/** How a file is cut into records, once it has been decompressed and decoded. */
public enum Format {
    /** FASTA and FASTQ by name or content, tables and JSON by name if a field is given, and otherwise lines. */
    AUTO,
    /** A record for each line, named {@code path:line}. */
    LINES,
    /** A record for each file, named by its path. */
    FILES,
    /** A sequence for each header, named by the header's first word. */
    FASTA,
    /** A sequence for each read, named by the header's first word. Qualities are not searched. */
    FASTQ,
    /** A record for each named field of each row. The separator is taken from the header. */
    CSV,
    /** The same as {@link #CSV}. */
    TSV,
    /** A record for each named field of each JSON object. */
    JSONL;

    /** Returns the name in lower case, as the command takes it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
