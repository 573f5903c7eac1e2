package dev.algsig.ingest.ledger;

import java.util.zip.CRC32C;

/**
 * Stands for the first {@code length} bytes of a file's text, which is its content once decompressed and decoded. Its size is fixed,
 * and it can be carried on from the tail alone when the file grows. {@link TextSigner} makes it.
 *
 * @param head the CRC-32C of up to {@link #HEAD_BYTES} at the start, by which the entries that a file may continue are looked up
 * @param pages the signatures of the pages before the tail, folded into one
 * @param tail the signature of the last two pages, of which the second may be short
 */
record Fingerprint(long length, int head, long pages, long tail) {
    static final int HEAD_BYTES = 1024;
    static final int PAGE_BYTES = 16 << 10;

    /** That of a file which could not be read to its end. No text has it. */
    static final Fingerprint UNKNOWN = new Fingerprint(-1, 0, 0, 0);

    static int checksum(byte[] start, int length) {
        CRC32C crc = new CRC32C();
        crc.update(start, 0, length);
        return (int) crc.getValue();
    }

    int headLength() {
        return Math.clamp(length, 0, HEAD_BYTES);
    }

    long tailStart() {
        return Math.max(0, Math.ceilDiv(length, PAGE_BYTES) - 2) * PAGE_BYTES;
    }

    /** Tells whether a text with these first bytes starts as this one does. */
    boolean hasHead(byte[] start) {
        return length > 0 && start.length >= headLength() && checksum(start, headLength()) == head;
    }

    /** The generated {@code equals} is linked on first use, which would slow the command's start. */
    boolean isSame(Fingerprint other) {
        return length == other.length && head == other.head && pages == other.pages && tail == other.tail;
    }
}
