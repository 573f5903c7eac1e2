package dev.algsig.index;

import java.io.IOException;

/** An indexed n-gram at an offset of a pattern, and once it is located, the entries of its bucket. */
final class Gram {
    final int offset;
    final int bucket;
    long firstEntry;
    long entries;

    Gram(int offset, int bucket) {
        this.offset = offset;
        this.bucket = bucket;
    }

    /** Reads the directory. */
    void locate(Index index) throws IOException {
        firstEntry = index.bucketStart(bucket);
        entries = index.bucketStart(bucket + 1) - firstEntry;
    }
}
