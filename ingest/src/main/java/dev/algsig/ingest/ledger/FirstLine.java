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
    private int length;
    private boolean isComplete;

    /** Takes the next piece of the text, and returns whether it needs more. */
    boolean update(byte[] bytes, int offset, int count) {
        int end = offset + count;
        for (int at = length > 0 ? offset : offset + Holes.countNuls(bytes, offset, end);
                at < end && !isComplete;
                at++) {
            crc.update(bytes[at]);
            isComplete = ++length == Fingerprint.HEAD_BYTES || bytes[at] == '\n';
        }
        return !isComplete;
    }

    int checksum() {
        return isComplete ? (int) crc.getValue() : UNKNOWN;
    }
}
