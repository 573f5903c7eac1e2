package dev.algsig.index.lookup;

import java.io.IOException;
import java.util.Arrays;

/** The n-grams of a pattern that an index is sure to hold, with their buckets. It is used again for each pattern. */
final class GramList {
    private static final int OFFSET = 0;
    private static final int BUCKET = 1;
    private static final int FIRST_ENTRY = 2;
    private static final int ENTRIES = 3;
    private static final int ROW = 4;

    private final AsIndex index;
    private int[] rows = new int[8 * ROW];
    private int[] hashes = {};
    private int[] picks = {};
    private int size;
    private int located;

    GramList(AsIndex index) {
        this.index = index;
    }

    void clear() {
        size = 0;
        located = 0;
    }

    int size() {
        return size;
    }

    /** Adds the least n-grams of some of a folded pattern's windows, and queues what {@link #locate} will read. */
    void pick(byte[] folded, int firstWindow, int windows, Prefetch prefetch) {
        int count = windows + index.sampling().window() - 1;
        if (hashes.length < count) {
            hashes = new int[count];
            picks = new int[count];
        }
        index.hasher().hash(folded, firstWindow, count, hashes);
        int picked = index.minimizers().pickFew(hashes, count, picks);
        if (rows.length < ROW * (size + picked)) {
            rows = Arrays.copyOf(rows, 2 * ROW * (size + picked));
        }
        for (int i = 0; i < picked; i++) {
            if (index.minimizers().kept(hashes[picks[i]]) == 0) {
                continue;
            }
            int bucket = index.layout().bucket(hashes[picks[i]]);
            rows[ROW * size + OFFSET] = firstWindow + picks[i];
            rows[ROW * size + BUCKET] = bucket;
            index.wantStart(bucket, prefetch);
            size++;
        }
    }

    /** Reads the directory for the n-grams that are new. */
    void locate() throws IOException {
        for (; located < size; located++) {
            int row = ROW * located;
            long first = index.bucketStart(rows[row + BUCKET]);
            rows[row + FIRST_ENTRY] = (int) first;
            rows[row + ENTRIES] = (int) (index.bucketStart(rows[row + BUCKET] + 1) - first);
        }
    }

    int offset(int gram) {
        return rows[ROW * gram + OFFSET];
    }

    long entries(int gram) {
        return Integer.toUnsignedLong(rows[ROW * gram + ENTRIES]);
    }

    Gram get(int gram) {
        int row = ROW * gram;
        return new Gram(
                offset(gram), rows[row + BUCKET], Integer.toUnsignedLong(rows[row + FIRST_ENTRY]), entries(gram));
    }
}
