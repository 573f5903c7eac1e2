package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.Holes;
import java.util.zip.CRC32C;

/**
 * Computes a checksum of a text's first line, or of its first {@link Fingerprint#HEAD_BYTES} if it is longer. A hole of NULs before it is
 * left out. This is all that can be compared where a text is shorter than a {@link Fingerprint}'s head, or starts with a hole.
 */
final class FirstLine {
    /** Stands for a first line that is unfinished, or was not recorded. */
    static final int UNKNOWN = 0;

    private final CRC32C crc = new CRC32C();
    private long hole;
    private int length;
    private boolean isComplete;

    /** Takes the next piece of the text, and returns whether it needs more. */
    boolean update(byte[] bytes, int offset, int count) {
        int end = offset + count;
        int nuls = length > 0 ? 0 : Holes.countNuls(bytes, offset, end);
        hole += nuls;
        for (int at = offset + nuls; at < end && !isComplete; at++) {
            crc.update(bytes[at]);
            isComplete = ++length == Fingerprint.HEAD_BYTES || bytes[at] == '\n';
        }
        return !isComplete;
    }

    /** Returns the number of NULs before the line. */
    long hole() {
        return hole;
    }

    int checksum() {
        return isComplete ? (int) crc.getValue() : UNKNOWN;
    }
}
