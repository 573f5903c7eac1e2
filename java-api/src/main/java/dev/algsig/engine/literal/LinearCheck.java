package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.text.Unicode;
import java.util.function.LongToIntFunction;

/**
 * Confirms candidates with Knuth-Morris-Pratt. Candidates ascend and the text is read only forwards, so all checks
 * together read each symbol at most once, however the candidates overlap.
 */
final class LinearCheck {
    private final byte[] pattern;
    private final int[] borders;
    private final int shift;
    private final int length;
    private final LongToIntFunction text;
    private final Counters counters;

    /** The next symbol to read. */
    private long cursor;

    /** The length of the longest prefix of the pattern that ends at the cursor. */
    private int matched;

    LinearCheck(Needle needle, LongToIntFunction text, Counters counters) {
        pattern = needle.plain();
        borders = needle.borders();
        shift = needle.field().shift();
        length = needle.length();
        this.text = text;
        this.counters = counters;
    }

    long cursor() {
        return cursor;
    }

    boolean matchesAt(long start) {
        if (cursor <= start) {
            cursor = start;
            matched = 0;
        }
        while (cursor - matched <= start && cursor < start + length) {
            int symbol = text.applyAsInt(cursor++);
            while (matched == length || (matched > 0 && symbol != Unicode.symbol(pattern, shift, matched))) {
                matched = borders[matched];
            }
            matched += symbol == Unicode.symbol(pattern, shift, matched) ? 1 : 0;
            counters.comparisons++;
        }
        return cursor - matched == start;
    }
}
