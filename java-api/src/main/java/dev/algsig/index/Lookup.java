package dev.algsig.index;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.match.engine.AsciiCase;
import dev.algsig.match.engine.Needle;
import java.io.IOException;
import java.util.Arrays;

/** One pattern's way through an index: its indexed n-grams, and the two buckets that are worth reading. */
final class Lookup {
    /** A bucket, and the offset in the pattern of the n-gram that led to it. */
    record Bucket(int offset, long start, long size) {}

    /** So many windows of a pattern are hashed at first. Most patterns have two rare n-grams among them. */
    private static final int GLANCE = 24;

    private static final int MOST_WINDOWS = 1024;

    /** Buckets of so many entries cost less to read than the rest of the pattern does to hash. */
    private static final int SMALL = 256;

    /** With buckets further apart in size than this, checking all of the smaller beats searching the larger. */
    private static final int HOPELESS_RATIO = 256;

    private static final Bucket NONE = new Bucket(0, 0, Long.MAX_VALUE);

    final int pattern;
    final Needle needle;
    Bucket left = NONE;
    Bucket right = NONE;

    private final Index index;
    private final GramChoice choice;
    private final int windows;
    private byte[] folded = {};
    private int[] offsets = {};
    private int[] buckets = {};
    private int picked;

    /** Hashes the pattern, which reads no part of the file. */
    Lookup(Index index, GramChoice choice, int pattern, Needle needle) {
        this.index = index;
        this.choice = choice;
        this.pattern = pattern;
        this.needle = needle;
        windows = Math.min(MOST_WINDOWS, needle.length() - index.sampling().minPattern() + 1);
        pick(choice == GramChoice.RAREST ? Math.min(windows, GLANCE) : windows);
    }

    private void pick(int windowCount) {
        int shift = index.field().shift();
        int grams = windowCount + index.sampling().window() - 1;
        folded = Arrays.copyOf(needle.plain(), (grams + index.sampling().gram() - 1) << shift);
        AsciiCase.fold(folded, shift);
        int[] hashes = new int[grams];
        index.hasher().hash(folded, hashes);
        offsets = new int[grams];
        buckets = new int[grams];
        picked = index.minimizers().pick(hashes, grams, buckets, offsets);
        for (int i = 0; i < picked; i++) {
            buckets[i] = index.layout().bucket(hashes[offsets[i]]);
        }
    }

    /** Starts to fetch the directory's entries. The result only keeps the loads alive. */
    int fetchDirectory() throws IOException {
        int sum = 0;
        for (int i = 0; i < picked; i++) {
            sum += (int) index.bucketStart(buckets[i]);
        }
        return sum;
    }

    /** Chooses {@link #left} and {@link #right}. They are the same bucket if no second one would help. */
    void choose() throws IOException {
        if (choice == GramChoice.ENDS) {
            left = bucket(0);
            right = bucket(picked - 1);
            return;
        }
        chooseRarest();
        if (windows > GLANCE && left.size() + right.size() > SMALL) {
            pick(windows);
            chooseRarest();
        }
    }

    private void chooseRarest() throws IOException {
        Bucket rarest = NONE;
        Bucket second = NONE;
        for (int i = 0; i < picked; i++) {
            Bucket bucket = bucket(i);
            if (bucket.size() < rarest.size()) {
                second = rarest;
                rarest = bucket;
            } else if (bucket.size() < second.size()) {
                second = bucket;
            }
        }
        if (second.size() / HOPELESS_RATIO >= rarest.size()) {
            second = rarest;
        }
        left = rarest.offset() <= second.offset() ? rarest : second;
        right = rarest.offset() <= second.offset() ? second : rarest;
    }

    private Bucket bucket(int pick) throws IOException {
        long start = index.bucketStart(buckets[pick]);
        return new Bucket(offsets[pick], start, index.bucketStart(buckets[pick] + 1) - start);
    }

    long entries() {
        return left.offset() == right.offset() ? left.size() : left.size() + right.size();
    }

    /** Adds this lookup's join. A bucket joined with itself, at distance zero, yields all its entries. */
    void addTo(JoinBatch joins) {
        LogTables field = index.field();
        int distance = right.offset() - left.offset();
        int signature = 0;
        for (int k = 1, phase = 0; k <= distance; k++) {
            phase = field.next(phase);
            signature ^= field.scale(Needle.symbol(folded, field.shift(), left.offset() + k - 1), phase);
        }
        joins.add((int) left.start(), (int) left.size(), (int) right.start(), (int) right.size(), distance, signature);
    }
}
