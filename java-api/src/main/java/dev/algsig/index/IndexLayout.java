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
public record IndexLayout(
        long start, Sampling sampling, int rankSlots, int partitionBits, int partitionBuckets, long entries) {
    private static final int HEADER_BYTES = 32;

    public static IndexLayout read(CheckedBytes file, long start) throws IOException {
        return new IndexLayout(
                start,
                new Sampling((int) file.u32(start), (int) file.u32(start + 4)),
                (int) file.u32(start + 8),
                (int) file.u32(start + 12),
                (int) file.i64(start + 16),
                file.i64(start + 24));
    }

    public byte[] header() {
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

    public static int partition(int hash, int partitionBits) {
        return (int) (Integer.toUnsignedLong(hash) << partitionBits >>> Integer.SIZE);
    }

    /** Returns the 24 bits of a hash that follow its partition. */
    public static int fraction(int hash, int partitionBits) {
        return hash << partitionBits >>> 8;
    }

    public int bucketInPartition(int fraction) {
        return (int) (((long) fraction * partitionBuckets) >>> 24);
    }

    public int bucket(int hash) {
        return partition(hash, partitionBits) * partitionBuckets + bucketInPartition(fraction(hash, partitionBits));
    }

    public int buckets() {
        return partitionBuckets << partitionBits;
    }

    public long ranks() {
        return start + HEADER_BYTES;
    }

    public long directory() {
        return ranks() + ((rankSlots + 3) & -4);
    }

    public long positions() {
        return directory() + 4 * (buckets() + 1L);
    }

    public long symbols() {
        return positions() + 4 * entries;
    }

    public long end() {
        return symbols() + entries;
    }
}
