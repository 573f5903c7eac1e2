package dev.algsig.segment;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;

/** The kinds of file in a store. Each has a format version of its own. */
public enum FileKind {
    MANIFEST("ALGSIGMF", 2),
    SEGMENT("ALGSIGSG", 2),
    TOMBSTONES("ALGSIGTB", 1),
    COMMIT_DATA("ALGSIGCD", 1);

    private final long magic;
    private final int version;

    FileKind(String magic, int version) {
        this.version = version;
        this.magic =
                ByteBuffer.wrap(magic.getBytes(US_ASCII)).order(LITTLE_ENDIAN).getLong();
    }

    /** Returns the version that is written. Every version from 1 up to it is read. */
    int version() {
        return version;
    }

    public long magic() {
        return magic;
    }
}
