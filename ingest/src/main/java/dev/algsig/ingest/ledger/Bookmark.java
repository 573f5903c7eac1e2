package dev.algsig.ingest.ledger;

import dev.algsig.ingest.format.Readers;

/**
 * How much of a file is stored, and how to go on from there.
 *
 * @param firstLine the checksum of the text's {@link FirstLine}
 * @param hole the number of NULs with which the text starts
 * @param records the number of records in the text
 * @param open how many of the last records could change if the text grew, such as a line without its end
 * @param lineStart the offset after the last line feed if each record is a line, and otherwise 0, which means to read from the start
 * @param time that of the last record, which a next one without a time takes
 * @param shape the {@linkplain Readers#shape settings} that cut the text into records
 */
record Bookmark(
        Fingerprint text, int firstLine, long hole, long records, int open, long lineStart, long time, int shape) {
    long finishedRecords() {
        return records - open;
    }
}
