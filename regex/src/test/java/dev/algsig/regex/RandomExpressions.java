package dev.algsig.regex;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Expressions and texts over so few characters that they often match, and that use every form of the syntax. */
final class RandomExpressions {
    private static final List<String> PIECES = List.of(
            "a", "b", "ab", "abc", "cab", "k", "K", "s", "i", "é", "É", "σ", "ς", "\u212A", "ſ", "İ", "ı", "😀", " ",
            "-", "#", "]", "&", "1", "\n", ".", "\uFFFD");
    private static final List<String> FORMS = List.of(
            ".",
            "^",
            "$",
            "\\b",
            "\\B",
            "\\A",
            "\\z",
            "\\Z",
            "\\w",
            "\\W",
            "\\d",
            "\\s",
            "\\R",
            "\\pL",
            "\\p{Lu}",
            "\\P{L}",
            "\\x61",
            "\\x{e9}",
            "\\u0062",
            "\\uD83D\\uDE00",
            "\\0141",
            "\\cJ",
            "\\n",
            "\\.",
            "\\-",
            "\\ ",
            "\\N{LATIN SMALL LETTER A}",
            "\\Q\\E",
            "\\Qa.\\E",
            "\\Q|b\\E",
            "\\Qab",
            "(?i)",
            "(?-i)",
            "(?iu)",
            "(?U)",
            "(?s)",
            "(?m)",
            "(?x)",
            "#c\n",
            "()",
            "(|a)");
    private static final List<String> MEMBERS = List.of(
            "a", "b", "c", "k", "S", "é", "a-c", "j-l", "-", "^", "]", "&&", "&", "[ab]", "[^a]", "\\]", "\\w", "\\x61",
            "\\Q-\\E", "\\Q]\\E", " ", "|", ")");
    private static final List<String> QUANTIFIERS = List.of(
            "?", "*", "+", "??", "*?", "+?", "{0}", "{1}", "{2}", "{0,1}", "{0,2}", "{1,2}", "{2,}", "{9}", "{2}{2}",
            " ?");
    private static final List<String> OPENINGS = List.of("(", "(?:", "(?i:", "(?iu:", "(?-i:", "(?x:", "(?<n>");

    private RandomExpressions() {}

    private static String pick(SplittableRandom random, List<String> choices) {
        return choices.get(random.nextInt(random.nextBoolean() ? choices.size() : Math.min(5, choices.size())));
    }

    static String text(SplittableRandom random) {
        return Stream.generate(() -> pick(random, PIECES))
                .limit(random.nextInt(9))
                .collect(Collectors.joining());
    }

    /** Returns an expression, which may be malformed. */
    static String expression(SplittableRandom random, int depth) {
        StringBuilder expression = new StringBuilder();
        for (int atoms = 1 + random.nextInt(4); atoms > 0; atoms--) {
            expression.append(
                    switch (random.nextInt(10)) {
                        case 0 -> FORMS.get(random.nextInt(FORMS.size()));
                        case 1 ->
                            Stream.generate(() -> pick(random, MEMBERS))
                                    .limit(1 + random.nextInt(3))
                                    .collect(Collectors.joining("", random.nextInt(4) == 0 ? "[^" : "[", "]"));
                        case 2, 3 -> depth == 0 ? "a" : pick(random, OPENINGS) + expression(random, depth - 1) + ")";
                        default -> pick(random, PIECES);
                    });
            expression
                    .append(random.nextInt(4) == 0 ? QUANTIFIERS.get(random.nextInt(QUANTIFIERS.size())) : "")
                    .append(random.nextInt(8) == 0 ? "|" : "");
        }
        return expression.toString();
    }
}
