package dev.algsig.index;

/**
 * Picks the least n-gram of every window. Records and patterns go through this same code, so a pattern's picks are
 * among those of every text that holds it.
 *
 * <p>N-grams are ordered by rank, so that frequent ones come last, then by bits of their hash, then leftmost first.
 */
public final class Minimizers {
    /** The most n-grams in one call. */
    public static final int MAX_GRAMS = 1 << 14;

    public static final int WORST_RANK = 14;

    /** The rank of n-grams that are too frequent to be worth joining. An AS-Index leaves them out even where they are picked. */
    public static final int LEFT_OUT = 15;

    private static final int SCRAMBLER = 0x85EB_CA6B;

    private final int window;
    private final byte[] ranks;
    private final int rankShift;

    /** The ranks are indexed by a hash's top bits. Their number is a power of two, and at least 2. */
    public Minimizers(int window, byte[] ranks) {
        this.window = window;
        this.ranks = ranks;
        rankShift = Integer.numberOfLeadingZeros(ranks.length) + 1;
    }

    /** Returns the order by hash alone. */
    public static Minimizers unranked(int window) {
        return new Minimizers(window, new byte[2]);
    }

    /** Returns 1 if an AS-Index holds the picks that have this hash, and otherwise 0. It is a number so that callers need no branch. */
    public int kept(int hash) {
        return (ranks[hash >>> rankShift] - LEFT_OUT) >>> 31;
    }

    /**
     * Puts in {@code picks} the index of each window's least n-gram, without repeats, and returns how many there are.
     * There are {@code count} hashes, at least a window of them, and the other arrays have room for as many.
     */
    public int pick(int[] hashes, int count, int[] work, int[] picks) {
        int[] least = picks;
        for (int i = 0; i < count; i++) {
            least[i] = key(hashes[i], i);
        }
        // least[i] is the minimum over a span that doubles. The copy lines the operands up, so that C2 vectorizes.
        for (int span = 1; span < window; ) {
            int step = Math.min(span, window - span);
            count -= step;
            System.arraycopy(least, step, work, 0, count);
            for (int i = 0; i < count; i++) {
                least[i] = Math.min(least[i], work[i]);
            }
            span += step;
        }
        return distinctIndexes(least, count);
    }

    /** Does what {@link #pick} does, for too few hashes to vectorize. Its span triples. */
    public int pickFew(int[] hashes, int count, int[] picks) {
        for (int i = 0; i < count; i++) {
            picks[i] = key(hashes[i], i);
        }
        for (int span = 1; span < window; ) {
            int step = Math.min(span, (window - span + 1) / 2);
            int far = Math.min(2 * step, window - span);
            count -= far;
            for (int i = 0; i < count; i++) {
                picks[i] = Math.min(picks[i], Math.min(picks[i + step], picks[i + far]));
            }
            span += far;
        }
        return distinctIndexes(picks, count);
    }

    private int key(int hash, int index) {
        return (ranks[hash >>> rankShift] << 27) | ((((hash ^ (hash >>> 15)) * SCRAMBLER) >>> 19) << 14) | index;
    }

    /** Replaces keys by their indexes, without repeats, and returns how many there are. */
    private static int distinctIndexes(int[] keys, int count) {
        int picked = 0;
        for (int i = 0, last = -1; i < count; i++) {
            int index = keys[i] & (MAX_GRAMS - 1);
            keys[picked] = index;
            picked += (last - index) >>> 31;
            last = index;
        }
        return picked;
    }
}
