package dev.algsig.index;

import dev.algsig.match.engine.Needle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A pattern's indexed n-grams, of which it chooses the two whose buckets are worth reading. */
final class PatternGrams {
    private record Pair(Gram left, Gram right) {
        long entries() {
            return left.entries + right.entries;
        }
    }

    /** So many windows at each end of a pattern are hashed at first. Most patterns have rare n-grams among them. */
    private static final int GLANCE = 6;

    private static final int MOST_WINDOWS = 1024;

    /** More windows are hashed while the buckets have over so many entries for each that has been, at either end. */
    private static final int ENTRIES_PER_WINDOW = 40;

    /** A bucket of so many entries takes a few cache lines: no more than one false candidate costs. */
    private static final int RARE_ENOUGH = 48;

    /** With buckets further apart in size than this, checking all of the smaller beats searching the larger. */
    private static final int HOPELESS_RATIO = 16;

    private final int pattern;
    private final Needle needle;
    private final Needle folded;
    private final Index index;
    private final GramPicker picker;
    private final int windows;
    private final List<Gram> grams = new ArrayList<>(8);
    private int located;

    /** So many windows at each end have been hashed. */
    private int reach;

    /** Hashes the pattern, which reads no part of the file. */
    PatternGrams(Index index, GramPicker picker, int pattern, Needle needle) {
        this.index = index;
        this.picker = picker;
        this.pattern = pattern;
        this.needle = needle;
        folded = needle.inCase(false);
        windows = Math.min(MOST_WINDOWS, needle.length() - index.sampling().minPattern() + 1);
        reachTo(GLANCE);
    }

    private void reachTo(int further) {
        if (windows > 2 * further + index.sampling().window()) {
            picker.pick(folded.plain(), reach, further - reach, grams);
            picker.pick(folded.plain(), windows - further, further - reach, grams);
            reach = further;
        } else {
            picker.pick(folded.plain(), reach, windows - 2 * reach, grams);
            reach = windows;
        }
    }

    /** Queues what {@link #locate} will read. */
    void want(Prefetch prefetch) {
        for (int i = located; i < grams.size(); i++) {
            index.wantStart(grams.get(i).bucket, prefetch);
        }
    }

    private void locate() throws IOException {
        for (; located < grams.size(); located++) {
            grams.get(located).locate(index);
        }
    }

    /** Plans the lookup. It hashes more of a long pattern while that is likely to pay. */
    Lookup choose(GramChoice choice, Prefetch prefetch) throws IOException {
        locate();
        Pair pair = choice == GramChoice.ENDS ? new Pair(grams.getFirst(), grams.getLast()) : rarePair();
        while (choice == GramChoice.RAREST && reach < windows && pair.entries() > (long) ENTRIES_PER_WINDOW * reach) {
            reachTo(3 * reach);
            want(prefetch);
            prefetch.run();
            locate();
            pair = rarePair();
        }
        int between = folded.signPlain(pair.left().offset, pair.right().offset - pair.left().offset);
        return new Lookup(pattern, needle, pair.left(), pair.right(), between);
    }

    /** Of the buckets about as small as the two smallest, takes the outermost: the join tests all that lies between. */
    private Pair rarePair() {
        long smallest = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0; i < located; i++) {
            long size = grams.get(i).entries;
            second = Math.min(second, Math.max(smallest, size));
            smallest = Math.min(smallest, size);
        }
        long most = second / HOPELESS_RATIO >= smallest ? smallest : Math.max(RARE_ENOUGH, 2 * second);
        int first = Integer.MAX_VALUE;
        int last = -1;
        for (int i = 0; i < located; i++) {
            Gram gram = grams.get(i);
            // Whether a bucket is too large is a coin toss, so this is a mask and not a branch.
            int large = (int) ((most - gram.entries) >> 63);
            int key = (gram.offset << 16) | i;
            first = Math.min(first, (key | large) & Integer.MAX_VALUE);
            last = Math.max(last, key | large);
        }
        return new Pair(grams.get((char) first), grams.get((char) last));
    }
}
