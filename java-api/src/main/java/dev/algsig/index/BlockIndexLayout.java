package dev.algsig.index;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.io.CheckedBytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Where the parts of a block index lie in its file: header, directory and lists.
 *
 * <p>The top {@code bucketBits} of an n-gram's hash pick its bucket, which lists the blocks that have such an n-gram. Buckets are
 * stored in groups, and the directory tells where each group starts.
 *
 * @param marksCapitals whether n-grams in capitals have buckets of their own: see {@link Capitals}
 */
public record BlockIndexLayout(long start, Sampling sampling, int bucketBits, boolean marksCapitals, int blocks) {
    public static final int MIN_BUCKET_BITS = 8;
    public static final int MAX_BUCKET_BITS = 22;
    public static final int GROUP_BITS = 6;

    /**
     * A piece of a long record is indexed together with the first {@code REACH - 1} symbols of the next piece. So the first {@code
     * REACH} symbols of any match have all their n-grams listed under the block in which the match starts.
     */
    public static final int REACH = 256;

    private static final int HEADER_BYTES = 16;

    public static BlockIndexLayout read(CheckedBytes file, long start) throws IOException {
        Sampling sampling = new Sampling((int) file.u32(start), (int) file.u32(start + 4));
        int bucketBits = (int) file.u32(start + 8) & 0xFFFF;
        long capitals = file.u32(start + 8) >>> 16;
        BlockIndexLayout layout =
                new BlockIndexLayout(start, sampling, bucketBits, capitals == 1, (int) file.u32(start + 12));
        if (capitals > (sampling.window() == 1 ? 1 : 0)
                || layout.bucketBits < MIN_BUCKET_BITS
                || layout.bucketBits > MAX_BUCKET_BITS
                || layout.sampling.minPattern() > REACH) {
            throw new IllegalArgumentException("its block index has impossible parameters");
        }
        return layout;
    }

    public byte[] header() {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(sampling.gram())
                .putInt(sampling.window())
                .putShort((short) bucketBits)
                .putShort((short) (marksCapitals ? 1 : 0))
                .putInt(blocks)
                .array();
    }

    public int bucket(int hash) {
        return hash >>> (Integer.SIZE - bucketBits);
    }

    public int groups() {
        return 1 << (bucketBits - GROUP_BITS);
    }

    public long directory() {
        return start + HEADER_BYTES;
    }

    public long lists() {
        return directory() + Long.BYTES * (groups() + 1L);
    }
}
