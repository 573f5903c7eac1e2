package dev.algsig.match;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import dev.algsig.engine.literal.Approximator;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** QuickSearch on plain symbols. It gives way to Knuth-Morris-Pratt if comparisons outrun the text. Thread-safe. */
final class QuickFinder {
    /** Symbols of any alphabet. */
    interface Text {
        int length();

        int at(int index);
    }

    private static final int COMPARISONS_PER_SYMBOL = 4;
    private static final int FIRST_BLOCK = 1 << 10;
    private static final int LAST_BLOCK = 1 << 17;

    private final int[] pattern;
    private final Approximator lastPositions;
    private final int lastSymbol;

    /** Keeps the array. */
    QuickFinder(int[] pattern) {
        this.pattern = pattern;
        lastSymbol = pattern[pattern.length - 1];
        lastPositions = Approximator.ofLastPositions(pattern);
    }

    /** Passes on each occurrence from an offset on, until the sink returns false. */
    Counters find(Text text, int from, IntPredicate sink) {
        Counters counters = new Counters();
        int lastStart = text.length() - pattern.length;
        BitSet candidates = new BitSet();
        int attempts = 0;
        int at = from;
        // Blocks start small and grow, so that a search which stops early has not looked far ahead.
        for (int block = FIRST_BLOCK; at <= lastStart; block = Math.min(LAST_BLOCK, 2 * block)) {
            int positions = Math.min(block, lastStart - at);
            candidates.clear();
            if (positions == 0) {
                // No symbol follows the last position, to shift by.
                candidates.set(positions++);
                attempts++;
            } else {
                attempts += skip(text, at, positions, candidates);
            }
            for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
                boolean floods =
                        counters.comparisons > COMPARISONS_PER_SYMBOL * ((long) at + i - from + pattern.length);
                if (floods || (matchesAt(text, at + i, counters) && !sink.test(at + i))) {
                    counters.scanned(Technique.SHIFT, "scalar", attempts, at + positions - from);
                    return floods ? findLinear(text, at + i, sink, counters) : counters;
                }
            }
            at += positions;
        }
        counters.scanned(Technique.SHIFT, "scalar", attempts, at - from);
        return counters;
    }

    /**
     * Marks a block's candidates, and returns the number of attempts. A shift waits for two loads in a row, so the
     * quarters of a block go side by side.
     */
    private int skip(Text text, int at, int positions, BitSet candidates) {
        int quarter = positions / 4 > 4 * pattern.length ? positions / 4 : 0;
        int a = at;
        int b = at + quarter;
        int c = at + 2 * quarter;
        int d = at + 3 * quarter;
        int attempts = 0;
        for (; a < at + quarter && b < at + 2 * quarter && c < at + 3 * quarter && d < at + positions; attempts += 4) {
            a = attempt(text, a, at, candidates);
            b = attempt(text, b, at, candidates);
            c = attempt(text, c, at, candidates);
            d = attempt(text, d, at, candidates);
        }
        return attempts
                + finish(text, a, at + quarter, at, candidates)
                + finish(text, b, at + 2 * quarter, at, candidates)
                + finish(text, c, at + 3 * quarter, at, candidates)
                + finish(text, d, at + positions, at, candidates);
    }

    private int finish(Text text, int from, int to, int origin, BitSet candidates) {
        int attempts = 0;
        for (int start = from; start < to; attempts++) {
            start = attempt(text, start, origin, candidates);
        }
        return attempts;
    }

    /** Returns the next start: the symbol after the window must line up with its last position in the pattern. */
    private int attempt(Text text, int start, int origin, BitSet candidates) {
        int end = start + pattern.length;
        if (text.at(end - 1) == lastSymbol && text.at(start) == pattern[0]) {
            candidates.set(start - origin);
        }
        return end + 1 - lastPositions.get(text.at(end));
    }

    private boolean matchesAt(Text text, int start, Counters counters) {
        int j = pattern.length;
        while (j > 0 && text.at(start + j - 1) == pattern[j - 1]) {
            j--;
        }
        counters.candidates++;
        counters.comparisons += pattern.length - Math.max(0, j - 1);
        counters.matches += j == 0 ? 1 : 0;
        return j == 0;
    }

    private Counters findLinear(Text text, int from, IntPredicate sink, Counters counters) {
        int[] borders = new int[pattern.length + 1];
        for (int j = 1; j < pattern.length; j++) {
            borders[j + 1] = extend(borders, borders[j], pattern[j]);
        }
        int end = from;
        for (int matched = 0; end < text.length(); ) {
            matched = extend(borders, matched, text.at(end++));
            if (matched == pattern.length) {
                counters.matches++;
                if (!sink.test(end - matched)) {
                    break;
                }
                matched = borders[matched];
            }
        }
        counters.comparisons += end - from;
        counters.scanned(Technique.LINEAR, "scalar", end - from, end - from - 1);
        return counters;
    }

    private int extend(int[] borders, int matched, int symbol) {
        while (matched > 0 && pattern[matched] != symbol) {
            matched = borders[matched];
        }
        return pattern[matched] == symbol ? matched + 1 : 0;
    }
}
