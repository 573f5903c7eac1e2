package dev.algsig.index.lookup;

import dev.algsig.engine.literal.Needle;
import dev.algsig.index.Sampling;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two n-grams of a pattern whose buckets are worth reading. It takes two steps, so that several choosers
 * can wait for the directory together, and is used again for later patterns.
 */
final class GramChooser {
    /** So many windows at each end of a pattern are hashed at first. Most patterns have rare n-grams among them. */
    private static final int GLANCE = 6;

    private static final int MAX_WINDOWS = 1024;

    /** More windows are hashed while the buckets have over so many entries for each that has been, at either end. */
    private static final int ENTRIES_PER_WINDOW = 40;

    /** A bucket of so many entries takes a few cache lines: no more than one false candidate costs. */
    private static final int RARE_ENOUGH = 48;

    /** With buckets further apart in size than this, checking all of the smaller beats searching the larger. */
    private static final int HOPELESS_RATIO = 16;

    private final Sampling sampling;
    private final Prefetch prefetch;
    private final GramList grams;
    private Needle needle;
    private Needle folded;
    private int pattern;
    private int windows;

    /** So many windows at each end have been hashed. */
    private int reach;

    private int left;
    private int right;

    @SuppressWarnings("NullAway.Init") // start() sets the needles.
    GramChooser(AsIndex index, Prefetch prefetch) {
        sampling = index.sampling();
        this.prefetch = prefetch;
        grams = new GramList(index);
    }

    /** Hashes a pattern's ends, which reads no part of the file, and queues what {@link #finish} will read. */
    void start(int pattern, Needle needle) {
        this.pattern = pattern;
        this.needle = needle;
        folded = needle.inCase(false);
        windows = Math.min(MAX_WINDOWS, needle.length() - sampling.minPattern() + 1);
        reach = 0;
        grams.clear();
        reachTo(GLANCE);
    }

    private void reachTo(int further) {
        if (windows > 2 * further + sampling.window()) {
            grams.pick(folded.plain(), reach, further - reach, prefetch);
            grams.pick(folded.plain(), windows - further, further - reach, prefetch);
            reach = further;
        } else {
            grams.pick(folded.plain(), reach, windows - 2 * reach, prefetch);
            reach = windows;
        }
    }

    /**
     * Returns the lookup, or null if the pattern has only n-grams that the index leaves out. It hashes more of a long pattern while
     * that is likely to pay.
     */
    @Nullable
    Lookup finish() throws IOException {
        grams.locate();
        chooseRare();
        while (reach < windows
                && (grams.size() == 0
                        || grams.entries(left) + grams.entries(right) > (long) ENTRIES_PER_WINDOW * reach)) {
            reachTo(3 * reach);
            prefetch.run();
            grams.locate();
            chooseRare();
        }
        return grams.size() == 0 ? null : lookup(grams.get(left), grams.get(right));
    }

    int pattern() {
        return pattern;
    }

    private Lookup lookup(Gram first, Gram last) {
        return new Lookup(
                pattern, needle, first, last, folded.signPlain(first.offset(), last.offset() - first.offset()));
    }

    /** Of the buckets about as small as the two smallest, takes the outermost: the join tests all that lies between. */
    private void chooseRare() {
        long smallest = Long.MAX_VALUE;
        long second = Long.MAX_VALUE;
        for (int i = 0; i < grams.size(); i++) {
            second = Math.min(second, Math.max(smallest, grams.entries(i)));
            smallest = Math.min(smallest, grams.entries(i));
        }
        long most = second / HOPELESS_RATIO >= smallest ? smallest : Math.max(RARE_ENOUGH, 2 * second);
        int first = Integer.MAX_VALUE;
        int last = -1;
        for (int i = 0; i < grams.size(); i++) {
            // Whether a bucket is too large is a coin toss, so this is a mask and not a branch.
            int large = (int) ((most - grams.entries(i)) >> 63);
            int key = (grams.offset(i) << Character.SIZE) | i | large;
            first = Math.min(first, key & Integer.MAX_VALUE);
            last = Math.max(last, key);
        }
        left = (char) first;
        right = (char) last;
    }
}
