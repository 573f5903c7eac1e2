package dev.algsig.index.build;

import dev.algsig.index.Minimizers;
import dev.algsig.index.Sampling;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import java.util.Arrays;

/**
 * Estimates how common each n-gram is. Sampling by hash alone would now and then pick a run of spaces, and every
 * pattern with no other n-gram picked would read its enormous bucket.
 */
final class GramRanks {
    private static final int MAX_SLOTS = 1 << 16;
    private static final int SAMPLES_PER_SLOT = 16;
    private static final int RUN = 1024;

    /**
     * A slot with this many times the mean count holds an n-gram that recurs about once in 3 KB. A pattern that has only such n-grams
     * is seldom rare, so few lookups lose by their absence.
     */
    private static final int VERY_FREQUENT = 24;

    /** Likewise for once in 64 KB. Text such as a log consists almost wholly of these, and there leaving them out saves most entries. */
    private static final int FREQUENT = 2;

    private static final double REPETITIVE_SHARE = 0.7;

    /** A bucket smaller than this is quick to join, however small the text. */
    private static final int MIN_LEFT_OUT = 1024;

    private GramRanks() {}

    /**
     * Returns a rank for each <em>slot</em>, which is a value of a hash's top bits. It is the logarithm to base 4 of how much more
     * often than the mean the slot occurs. Finer ranks would make the index larger, since along a slope of ranks every window picks
     * another n-gram.
     *
     * @param lean whether to give frequent slots the rank {@link Minimizers#LEFT_OUT}
     */
    static byte[] estimate(CasText text, Sampling sampling, boolean lean, Dispatcher dispatcher) {
        long grams = text.length() - sampling.gram() + 1;
        if ((sampling.window() == 1 && !lean) || grams < RUN) {
            return new byte[2];
        }
        int[] counts = new int[(int) Math.min(MAX_SLOTS, Long.highestOneBit(grams / 64))];
        int slotShift = Integer.numberOfLeadingZeros(counts.length) + 1;
        int runs = Math.ceilDiv(counts.length * SAMPLES_PER_SLOT, RUN);
        try (GramBlock block = new GramBlock(text, sampling.gram(), dispatcher)) {
            for (int run = 0; run < runs; run++) {
                block.load((grams - RUN) * run / runs, RUN);
                for (int i = 0; i < RUN; i++) {
                    counts[block.hashes[i] >>> slotShift]++;
                }
            }
        }
        int mean = runs * RUN / counts.length;
        long inFrequentSlots =
                Arrays.stream(counts).filter(count -> count >= FREQUENT * mean).sum();
        int frequent = mean * (inFrequentSlots > REPETITIVE_SHARE * runs * RUN ? FREQUENT : VERY_FREQUENT);
        byte[] ranks = new byte[counts.length];
        for (int slot = 0; slot < ranks.length; slot++) {
            int log = 31 - Integer.numberOfLeadingZeros(counts[slot] / mean);
            boolean leftOut =
                    lean && counts[slot] >= frequent && counts[slot] * grams >= (long) MIN_LEFT_OUT * runs * RUN;
            ranks[slot] = (byte) (leftOut ? Minimizers.LEFT_OUT : Math.clamp(log / 2, 0, Minimizers.WORST_RANK));
        }
        return ranks;
    }
}
