package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.scan.TextFilter.Comparison;
import dev.algsig.spark.internal.scan.TextFilter.Literals;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * What a text must contain, in any case, if Spark's {@code lower} of it contains a pattern.
 *
 * <p>A query that ignores case maps one character to one, and never to ASCII from outside it. {@code lower} does both, and
 * may follow the executor's locale and a later Unicode. So an i and a k are spelled in each way that lowers to them, and
 * the pattern is cut at characters whose origin is in doubt.
 */
final class LowerCase {
    private static final List<String> SPELLINGS_OF_I = List.of("i", "\u0130", "I\u0307");
    private static final List<String> SPELLINGS_OF_K = List.of("k", "\u212A");
    private static final int MAX_SPELLINGS = 18;
    private static final int DOTLESS_I = 0x131;
    private static final int REPLACEMENT = 0xFFFD;

    /** From here on, Unicode has small letters to which it may yet give a capital. */
    private static final int LATIN_EXTENDED_B = 0x180;

    private LowerCase() {}

    /** Returns filters that such a text passes, one for each piece of the pattern. There may be none. */
    static List<TextFilter> demands(String pattern) {
        List<TextFilter> demands = new ArrayList<>();
        List<StringBuilder> piece = new ArrayList<>();
        int[] points = pattern.codePoints().toArray();
        for (int at = 0; at < points.length; at++) {
            List<String> spellings = spellings(points, at);
            if (spellings.isEmpty() || piece.size() * spellings.size() > MAX_SPELLINGS) {
                finish(piece, demands);
            }
            extend(piece, spellings);
        }
        finish(piece, demands);
        return demands;
    }

    /** An i before a mark may also come from a Lithuanian capital with an accent, and a mark may follow the pattern. */
    private static List<String> spellings(int[] points, int at) {
        return switch (points[at]) {
            case 'i' -> at + 1 < points.length && isSure(points[at + 1]) ? SPELLINGS_OF_I : List.of();
            case 'k' -> SPELLINGS_OF_K;
            default -> isSure(points[at]) ? List.of(Character.toString(points[at])) : List.of();
        };
    }

    private static boolean isSure(int point) {
        int type = Character.getType(point);
        return point != DOTLESS_I
                && point != REPLACEMENT
                && type != Character.UNASSIGNED
                && type != Character.NON_SPACING_MARK
                && type != Character.COMBINING_SPACING_MARK
                && !(point >= LATIN_EXTENDED_B
                        && Character.isLowerCase(point)
                        && Character.toUpperCase(point) == point);
    }

    private static void extend(List<StringBuilder> piece, List<String> spellings) {
        if (piece.isEmpty()) {
            spellings.forEach(spelling -> piece.add(new StringBuilder(spelling)));
            return;
        }
        for (StringBuilder start : List.copyOf(piece)) {
            spellings.stream().skip(1).forEach(other -> piece.add(new StringBuilder(start).append(other)));
            start.append(spellings.getFirst());
        }
    }

    private static void finish(List<StringBuilder> piece, List<TextFilter> demands) {
        if (!piece.isEmpty()) {
            demands.add(new Literals(
                    piece.stream()
                            .map(spelling -> UTF8String.fromString(spelling.toString()))
                            .toList(),
                    Comparison.CONTAINS_IN_ANY_CASE));
            piece.clear();
        }
    }
}
