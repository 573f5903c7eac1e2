package dev.algsig.index;

import dev.algsig.kernel.JoinBatch;
import dev.algsig.match.engine.Needle;
import java.io.IOException;
import java.util.Arrays;

/** One pattern's way through an index: its indexed n-grams, and the two buckets that are worth reading. */
final class Lookup {
    /** A bucket, and the offset in the pattern of the n-gram that led to it. */
    record Bucket(int offset, long start, long size) {}

    /** So many windows at each end of a pattern are hashed at first. Most patterns have rare n-grams among them. */
    private static final int GLANCE = 12;

    private static final int MOST_WINDOWS = 1024;

    /** Buckets of so many entries cost less to read than the rest of the pattern does to hash. */
    private static final int SMALL = 256;

    /** A bucket of so many entries takes a few cache lines: no more than one false candidate costs. */
    private static final int RARE_ENOUGH = 48;

    /** With buckets further apart in size than this, checking all of the smaller beats searching the larger. */
    private static final int HOPELESS_RATIO = 256;

    private static final Bucket NONE = new Bucket(0, 0, 0);

    final int pattern;
    final Needle needle;
    final Needle folded;
    Bucket left = NONE;
    Bucket right = NONE;

    private final Index index;
    private final GramChoice choice;
    private final int windows;

    /** For each n-gram that was picked, in order: its offset, then its bucket. */
    private int[] picks = {};

    private int picked;

    /** Hashes the pattern, which reads no part of the file. */
    Lookup(Index index, GramChoice choice, int pattern, Needle needle) {
        this.index = index;
        this.choice = choice;
        this.pattern = pattern;
        this.needle = needle;
        folded = needle.inCase(false);
        windows = Math.min(MOST_WINDOWS, needle.length() - index.sampling().minPattern() + 1);
        if (glances()) {
            pick(0, GLANCE);
            pick(windows - GLANCE, GLANCE);
        } else {
            pick(0, windows);
        }
    }

    private boolean glances() {
        return windows > 2 * GLANCE + index.sampling().window();
    }

    private void pick(int firstWindow, int windowCount) {
        int grams = windowCount + index.sampling().window() - 1;
        int[] hashes = new int[grams];
        int[] least = new int[grams];
        index.hasher().hash(folded.plain(), firstWindow, hashes);
        int count = index.minimizers().pickFew(hashes, least);
        picks = Arrays.copyOf(picks, 2 * (picked + count));
        for (int i = 0; i < count; i++, picked++) {
            picks[2 * picked] = firstWindow + least[i];
            picks[2 * picked + 1] = index.layout().bucket(hashes[least[i]]);
        }
    }

    /** Queues the directory's entries to be fetched. */
    void want(Prefetch prefetch) {
        for (int i = 0; i < picked; i++) {
            prefetch.add(index.directoryOffset(picks[2 * i + 1]));
        }
    }

    /** Chooses {@link #left} and {@link #right}. They are the same bucket if no second one would help. */
    void choose() throws IOException {
        if (choice == GramChoice.ENDS) {
            left = bucket(0);
            right = bucket(picked - 1);
            return;
        }
        chooseRare();
        if (glances() && left.size() + right.size() > SMALL) {
            picked = 0;
            pick(0, windows);
            chooseRare();
        }
    }

    /** Of the buckets about as small as the two smallest, takes the outermost: the join tests all that lies between. */
    private void chooseRare() throws IOException {
        long smallest = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0; i < picked; i++) {
            long size = size(i);
            second = Math.min(second, Math.max(smallest, size));
            smallest = Math.min(smallest, size);
        }
        long most = second / HOPELESS_RATIO >= smallest ? smallest : Math.max(RARE_ENOUGH, 2 * second);
        int first = 0;
        int last = picked - 1;
        while (size(first) > most) {
            first++;
        }
        while (size(last) > most) {
            last--;
        }
        left = bucket(first);
        right = bucket(last);
    }

    private long size(int pick) throws IOException {
        return index.bucketStart(picks[2 * pick + 1] + 1) - index.bucketStart(picks[2 * pick + 1]);
    }

    private Bucket bucket(int pick) throws IOException {
        return new Bucket(picks[2 * pick], index.bucketStart(picks[2 * pick + 1]), size(pick));
    }

    long entries() {
        return left.offset() == right.offset() ? left.size() : left.size() + right.size();
    }

    /** Adds this lookup's join. A bucket joined with itself, at distance zero, yields all its entries. */
    void addTo(JoinBatch joins) {
        int distance = right.offset() - left.offset();
        int signature = folded.signature(left.offset(), distance);
        joins.add((int) left.start(), (int) left.size(), (int) right.start(), (int) right.size(), distance, signature);
    }
}
