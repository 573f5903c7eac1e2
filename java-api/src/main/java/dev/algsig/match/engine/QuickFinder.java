package dev.algsig.match.engine;

import dev.algsig.match.Algorithm;
import dev.algsig.match.CompactApproximator;
import java.util.function.IntPredicate;

/** QuickSearch on plain symbols. It gives way to Knuth-Morris-Pratt if comparisons outrun the text. Thread-safe. */
public final class QuickFinder {
    /** Symbols of any alphabet. */
    public interface Text {
        int length();

        int at(int index);
    }

    private static final int COMPARISONS_PER_SYMBOL = 4;

    private final int[] pattern;
    private final CompactApproximator positions;

    /** Keeps the array. */
    public QuickFinder(int[] pattern) {
        this.pattern = pattern;
        positions = CompactApproximator.ofLastPositions(pattern);
    }

    /** Passes on each occurrence from an offset on, until the sink returns false. */
    public Tally find(Text text, int from, IntPredicate sink) {
        Tally tally = new Tally();
        int length = pattern.length;
        int lastSymbol = pattern[length - 1];
        int lastStart = text.length() - length;
        int start = from;
        int attempts = 0;
        while (start <= lastStart) {
            attempts++;
            if (text.at(start + length - 1) == lastSymbol) {
                if (tally.comparisons > COMPARISONS_PER_SYMBOL * ((long) start - from + length)) {
                    tally.scanned(Algorithm.SHIFT, "scalar", attempts, start - from);
                    return findLinear(text, start, sink, tally);
                }
                if (matchesAt(text, start, tally) && !sink.test(start)) {
                    break;
                }
            }
            // The symbol after the window must line up with its last position in the pattern, or lie before it.
            int shift = start == lastStart ? 1 : length + 1 - positions.get(text.at(start + length));
            if (shift > lastStart - start) {
                break;
            }
            start += shift;
        }
        tally.scanned(Algorithm.SHIFT, "scalar", attempts, start - from);
        return tally;
    }

    private boolean matchesAt(Text text, int start, Tally tally) {
        int j = pattern.length - 1;
        while (j > 0 && text.at(start + j - 1) == pattern[j - 1]) {
            j--;
        }
        tally.candidates++;
        tally.comparisons += pattern.length - j;
        tally.matches += j == 0 ? 1 : 0;
        return j == 0;
    }

    private Tally findLinear(Text text, int from, IntPredicate sink, Tally tally) {
        int[] borders = new int[pattern.length + 1];
        for (int j = 1; j < pattern.length; j++) {
            borders[j + 1] = extend(borders, borders[j], pattern[j]);
        }
        int end = from;
        for (int matched = 0; end < text.length(); ) {
            matched = extend(borders, matched, text.at(end++));
            if (matched == pattern.length) {
                tally.matches++;
                if (!sink.test(end - matched)) {
                    break;
                }
                matched = borders[matched];
            }
        }
        tally.comparisons += end - from;
        tally.scanned(Algorithm.LINEAR, "scalar", end - from, end - from - 1);
        return tally;
    }

    private int extend(int[] borders, int matched, int symbol) {
        while (matched > 0 && pattern[matched] != symbol) {
            matched = borders[matched];
        }
        return pattern[matched] == symbol ? matched + 1 : 0;
    }
}
