package dev.algsig.engine.literal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For the signature of the n-gram under a pattern's end, how far the pattern can move without missing a match.
 *
 * <p>In GF(2^16) a compact approximator stands in for a table of 256 KiB. It can only place an n-gram too late in the
 * pattern, which makes a shift too short.
 */
final class ShiftTable {
    /** With more n-grams than this, an approximator is hardly smaller than the table. */
    private static final int MAX_APPROXIMATED = 4096;

    private final int longest;
    private final int[] shifts;
    private final @Nullable Approximator positions;

    ShiftTable(Needle needle, int gram) {
        // The last n-gram is left out: it would shift by zero. Of two with one signature, the later and shorter wins.
        int grams = needle.length() - gram;
        longest = grams + 1;
        if (needle.field().bits() == 16 && grams <= MAX_APPROXIMATED) {
            int[] signatures = new int[grams];
            Arrays.setAll(signatures, start -> needle.signature(start, gram));
            positions = Approximator.ofLastPositions(signatures);
            shifts = new int[0];
            return;
        }
        positions = null;
        shifts = new int[needle.field().order() + 1];
        Arrays.fill(shifts, longest);
        for (int start = 0; start < grams; start++) {
            shifts[needle.signature(start, gram)] = grams - start;
        }
    }

    int shift(int signature) {
        return positions == null ? shifts[signature] : longest - positions.get(signature);
    }
}
