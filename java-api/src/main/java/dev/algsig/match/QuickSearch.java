package dev.algsig.match;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.text.Unicode;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Finds one pattern in plain text over a large alphabet, overlapping occurrences included. It is Sunday's variant of
 * Boyer-Moore with a {@link CompactApproximator} for its shift table, so set-up follows the pattern and not the alphabet.
 * No text costs more than linear time. Immutable and thread-safe.
 *
 * @param <T> the type of the text: {@link CharSequence} or {@code int[]}
 */
public final class QuickSearch<T> {
    private record Chars(CharSequence text) implements QuickFinder.Text {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public int at(int index) {
            return text.charAt(index);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Ints(int[] text) implements QuickFinder.Text {
        @Override
        public int length() {
            return text.length;
        }

        @Override
        public int at(int index) {
            return text[index];
        }
    }

    private final QuickFinder finder;
    private final Function<T, QuickFinder.Text> view;

    private QuickSearch(int[] pattern, Function<T, QuickFinder.Text> view) {
        PatternLimits.check(pattern.length, 0, 0);
        finder = new QuickFinder(pattern);
        this.view = view;
    }

    /** Returns a search whose offsets count {@code char}s. It refuses a lone surrogate, so half a pair never matches. */
    public static QuickSearch<CharSequence> of(CharSequence pattern) {
        String text = pattern.toString();
        Unicode.check(text, "the pattern");
        int[] units = new int[text.length()];
        Arrays.setAll(units, text::charAt);
        return new QuickSearch<>(units, Chars::new);
    }

    /** Returns a search among ints of any value, such as code points or collation elements. */
    public static QuickSearch<int[]> of(int[] pattern) {
        return new QuickSearch<>(pattern.clone(), Ints::new);
    }

    /** Passes the offset of each occurrence, ascending, to the handler until that returns false. */
    public SearchStats search(T text, IntPredicate handler) {
        return new Statistics(finder.find(view.apply(text), 0, handler));
    }

    /** Returns the offset of the first occurrence at or after {@code from}, or -1. */
    public int indexOf(T text, int from) {
        QuickFinder.Text symbols = view.apply(text);
        Objects.checkFromToIndex(from, symbols.length(), symbols.length());
        int[] first = {-1};
        finder.find(symbols, from, start -> {
            first[0] = start;
            return false;
        });
        return first[0];
    }

    /** Returns the number of occurrences. */
    public long count(T text) {
        return search(text, _ -> true).matches();
    }
}
