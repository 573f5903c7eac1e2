package dev.algsig.index;

import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Kernels;
import dev.algsig.text.AsciiCase;
import java.util.function.LongToIntFunction;

/**
 * Which n-grams an index holds: the least of every {@code window} consecutive ones. A window of 1 is a dense index.
 */
public record Sampling(int gram, int window) {
    /** Leaves the shortest pattern that the index serves to {@link #choose}. */
    public static final int ANY_LENGTH = 0;

    /** What a block index holds of text: every 4-gram. In GF(2^8), no two of those have the same signature. */
    public static final Sampling TEXT_BLOCKS = new Sampling(4, 1);

    /** What a block index holds of DNA, in which every block has all 256 4-grams. */
    public static final Sampling DNA_BLOCKS = new Sampling(12, 13);

    private static final int PROBES = 4096;

    public Sampling {
        if (gram < 1 || gram > Kernels.MAX_SIGNED_GRAM || window < 1 || window > Minimizers.MAX_GRAMS) {
            throw new IllegalArgumentException("no index has " + gram + "-grams in windows of " + window);
        }
    }

    /** Returns the length from which a pattern holds a whole window, and so an n-gram that is certainly indexed. */
    public int minPattern() {
        return gram + window - 1;
    }

    /** Suits n to the data: four letters need longer n-grams than text does to be rare. */
    public static Sampling choose(CasText text, boolean dense, int minPattern) {
        boolean dna = isDna(text::plain, text.length());
        int usual = dna ? 12 : 8;
        if (dense) {
            return new Sampling(minPattern == ANY_LENGTH ? usual : Math.min(usual, minPattern), 1);
        }
        int shortest = minPattern == ANY_LENGTH ? 2 * usual : minPattern;
        int gram = Math.clamp(shortest / 2, Math.min(shortest, dna ? 12 : 6), 16);
        return new Sampling(gram, shortest - gram + 1);
    }

    /** Tells whether nine in ten of a text's symbols are bases. */
    public static boolean isDna(LongToIntFunction symbols, long length) {
        long probes = Math.min(PROBES, length);
        int bases = 0;
        for (long i = 0; i < probes; i++) {
            bases += "acgtun".indexOf(AsciiCase.lower(symbols.applyAsInt(i * length / probes))) >= 0 ? 1 : 0;
        }
        return bases > 0.9 * probes;
    }
}
