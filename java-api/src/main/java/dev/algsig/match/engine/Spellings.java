package dev.algsig.match.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Patterns written out in every case of their letters past ASCII: café as café and cafÉ. Folding ASCII is then enough,
 * and the index and the signature scans can do that.
 *
 * @param needles the spellings, in the order of their patterns
 * @param owners for each spelling, its pattern
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Spellings(List<Needle> needles, int[] owners) {
    private static final int MOST_PER_PATTERN = 16;
    private static final int MOST_ADDED_BYTES = 1 << 20;

    /** Tells whether a pattern is text with a letter past ASCII that has another case. */
    static boolean vary(Needle needle) {
        return !UnicodeCase.isAscii(needle.plain(), needle.field().shift()) && count(text(needle)) > 1;
    }

    private static @Nullable String text(Needle needle) {
        return UnicodeCase.text(needle.plain(), needle.field().shift());
    }

    /** Returns the number of spellings, or some number past the limit. */
    private static int count(@Nullable String text) {
        int count = 1;
        for (int i = 0; text != null && i < text.length() && count <= MOST_PER_PATTERN; i++) {
            count *= cases(text.codePointAt(i));
        }
        return count;
    }

    private static int cases(int point) {
        int cases = 1;
        for (int other = UnicodeCase.nextCase(point); other != point; other = UnicodeCase.nextCase(other)) {
            cases++;
        }
        return cases;
    }

    /** Returns the spellings, or null if there are too many. */
    static @Nullable Spellings of(List<Needle> patterns) {
        List<Needle> needles = new ArrayList<>(patterns.size());
        IntStream.Builder owners = IntStream.builder();
        long added = 0;
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            Needle needle = patterns.get(pattern);
            String text = text(needle);
            int count = count(text);
            added += (count - 1L) * needle.plain().length;
            if (count > MOST_PER_PATTERN || added > MOST_ADDED_BYTES) {
                return null;
            }
            for (int number = 0; number < count; number++) {
                needles.add(number == 0 || text == null ? needle : spelling(needle, text, number));
                owners.add(pattern);
            }
        }
        return new Spellings(needles, owners.build().toArray());
    }

    /** Reads a spelling's number as a digit for each letter. */
    private static Needle spelling(Needle needle, String text, int number) {
        int[] points = text.codePoints().toArray();
        int rest = number;
        for (int i = 0; rest > 0; i++) {
            int cases = cases(points[i]);
            for (int turn = 0; turn < rest % cases; turn++) {
                points[i] = UnicodeCase.nextCase(points[i]);
            }
            rest /= cases;
        }
        String spelled = new String(points, 0, points.length);
        return Needle.ofPlain(
                needle.field(), spelled.getBytes(Unicode.charset(needle.field().bits())));
    }
}
