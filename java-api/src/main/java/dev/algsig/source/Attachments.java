package dev.algsig.source;

import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** The attachments of a source's records: bytes that are kept with a record and never searched. Thread-safe. */
public interface Attachments {
    int MAX_BYTES = 1 << 30;

    /** The attachments of a source that has none. */
    Attachments ABSENT = new Attachments() {
        @Override
        public MemorySegment at(int ordinal) {
            return MemorySegment.NULL;
        }
    };

    /** Returns a record's attachment, which is empty if it has none. The caller must not change it. */
    MemorySegment at(int ordinal) throws IOException;

    static void checkLength(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException("an attachment is too long; the limit is 1,073,741,824 bytes");
        }
    }
}
