package dev.algsig.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;

/** The kinds of file in a store. */
enum FileKind {
    MANIFEST("ALGSIGMF"),
    SEGMENT("ALGSIGSG"),
    TOMBSTONES("ALGSIGTB");

    private final long magic;

    FileKind(String magic) {
        this.magic =
                ByteBuffer.wrap(magic.getBytes(US_ASCII)).order(LITTLE_ENDIAN).getLong();
    }

    long magic() {
        return magic;
    }
}
