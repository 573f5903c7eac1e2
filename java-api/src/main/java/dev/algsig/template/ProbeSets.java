package dev.algsig.template;

import dev.algsig.query.Clause;
import java.util.Arrays;
import java.util.BitSet;

/** For each probe of a {@link TemplateQuery}, the templates or records in which it surely matches, and those in which it possibly does. */
final class ProbeSets implements Clause.LeafSets {
    private static final long[] NONE = {};

    private final int words;

    /** A bitmap for each probe and bound, once it has been added to. */
    private final long[][] surely;

    private final long[][] possibly;

    ProbeSets(int probes, int size) {
        words = Math.ceilDiv(size, Long.SIZE);
        surely = new long[probes][];
        Arrays.fill(surely, NONE);
        possibly = surely.clone();
    }

    /** Notes whether a probe may match in a unit, and whether it then surely does. The first is a coin toss, so there is no branch on it. */
    void add(int probe, int unit, boolean matches, boolean isSure) {
        long bit = (matches ? 1L : 0) << unit;
        bitmap(possibly, probe)[unit >>> 6] |= bit;
        if (isSure) {
            bitmap(surely, probe)[unit >>> 6] |= bit;
        }
    }

    /** Notes that a probe may match in any unit. */
    void addEverywhere(int probe, int size) {
        long[] all = bitmap(possibly, probe);
        Arrays.fill(all, -1);
        all[words - 1] >>>= -size;
    }

    private long[] bitmap(long[][] bitmaps, int probe) {
        if (bitmaps[probe].length == 0) {
            bitmaps[probe] = new long[words];
        }
        return bitmaps[probe];
    }

    boolean has(int probe, Clause.Bound bound, int unit) {
        long[] bitmap = (bound == Clause.Bound.SURELY ? surely : possibly)[probe];
        return bitmap.length > 0 && (bitmap[unit >>> 6] & 1L << unit) != 0;
    }

    @Override
    public BitSet of(int probe, Clause.Bound bound) {
        return BitSet.valueOf((bound == Clause.Bound.SURELY ? surely : possibly)[probe]);
    }
}
