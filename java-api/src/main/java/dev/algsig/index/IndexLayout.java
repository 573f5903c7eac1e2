package dev.algsig.index;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.io.CheckedBytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Where the parts of an index lie in its file: header, ranks, directory, positions and symbols, in that order.
 *
 * <p>A hash's top bits pick a partition, which is sorted by itself during the build, and the next 24 a bucket in it.
 */
record IndexLayout(
        long start, Sampling sampling, int rankSlots, int partitionBits, int partitionBuckets, long entries) {
    private static final int HEADER_BYTES = 32;

    static IndexLayout read(CheckedBytes file, long start) throws IOException {
        return new IndexLayout(
                start,
                new Sampling((int) file.u32(start), (int) file.u32(start + 4)),
                (int) file.u32(start + 8),
                (int) file.u32(start + 12),
                (int) file.i64(start + 16),
                file.i64(start + 24));
    }

    byte[] header() {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(sampling.gram())
                .putInt(sampling.window())
                .putInt(rankSlots)
                .putInt(partitionBits)
                .putLong(partitionBuckets)
                .putLong(entries)
                .array();
    }

    static int partition(int hash, int partitionBits) {
        return (int) (Integer.toUnsignedLong(hash) << partitionBits >>> Integer.SIZE);
    }

    /** Returns the 24 bits of a hash that follow its partition. */
    static int fraction(int hash, int partitionBits) {
        return hash << partitionBits >>> 8;
    }

    int bucketInPartition(int fraction) {
        return (int) (((long) fraction * partitionBuckets) >>> 24);
    }

    int bucket(int hash) {
        return partition(hash, partitionBits) * partitionBuckets + bucketInPartition(fraction(hash, partitionBits));
    }

    int buckets() {
        return partitionBuckets << partitionBits;
    }

    long ranks() {
        return start + HEADER_BYTES;
    }

    long directory() {
        return ranks() + ((rankSlots + 3) & -4);
    }

    long positions() {
        return directory() + 4 * (buckets() + 1L);
    }

    long symbols() {
        return positions() + 4 * entries;
    }

    long end() {
        return symbols() + entries;
    }
}
