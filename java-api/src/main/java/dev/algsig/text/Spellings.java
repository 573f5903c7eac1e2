package dev.algsig.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes text out in every case of its letters past ASCII: café as café and cafÉ. A search for all the spellings then only has
 * to fold ASCII, which the indexes and the literal engines can do.
 */
public final class Spellings {
    private Spellings() {}

    /** Returns all spellings, the given one first, or none if there are more than {@code limit}. */
    public static List<String> of(String text, int limit) {
        int[] points = text.codePoints().toArray();
        long count = 1;
        for (int i = 0; i < points.length && count <= limit; i++) {
            count *= cases(points[i]);
        }
        List<String> spellings = new ArrayList<>();
        for (int number = 0; count <= limit && number < count; number++) {
            spellings.add(spelling(points.clone(), number));
        }
        return spellings;
    }

    private static int cases(int point) {
        int cases = 1;
        for (int other = UnicodeCase.nextCase(point); other != point; other = UnicodeCase.nextCase(other)) {
            cases++;
        }
        return cases;
    }

    /** Reads a spelling's number as one digit for each letter, which picks that letter's case. */
    private static String spelling(int[] points, int number) {
        for (int i = 0, rest = number; rest > 0; i++) {
            int cases = cases(points[i]);
            for (int turn = 0; turn < rest % cases; turn++) {
                points[i] = UnicodeCase.nextCase(points[i]);
            }
            rest /= cases;
        }
        return new String(points, 0, points.length);
    }
}
