package dev.algsig.ingest.format;

import dev.algsig.ingest.file.InputFile;

/** Counts a file's rows that share a flaw, for one warning at its end. */
final class Tally {
    private final InputFile file;
    private final String flaw;
    private final String outcome;
    private long rows;
    private long firstLine;

    Tally(InputFile file, String flaw, String outcome) {
        this.file = file;
        this.flaw = flaw;
        this.outcome = outcome;
    }

    void add(long line) {
        if (rows++ == 0) {
            firstLine = line;
        }
    }

    void report() {
        if (rows > 0) {
            file.warn(
                    firstLine,
                    (rows == 1 ? "1 row has " : rows + " rows, from this one on, have ") + flaw + ": " + outcome);
        }
        rows = 0;
    }
}
