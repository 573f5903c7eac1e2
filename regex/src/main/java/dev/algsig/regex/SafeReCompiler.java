package dev.algsig.regex;

import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.query.Extent;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Compiles regular expressions for SafeRE, which matches in linear time. */
public final class SafeReCompiler implements RegexCompiler {
    private static final int MAX_CHARS = 1 << 16;
    private static final int MAX_NESTING = 200;
    private static final int QUOTED_CHARS = 60;

    /** For the service loader. */
    public SafeReCompiler() {}

    @Override
    public Regex compile(String expression, boolean ignoreCase, Extent extent, boolean useIndex) {
        if (expression.length() > MAX_CHARS) {
            throw refusal(expression, "is too long; the limit is 65,536 characters");
        }
        if (nesting(expression) > MAX_NESTING) {
            throw refusal(expression, "is nested too deeply; the limit is 200 levels");
        }
        try {
            return new SafeReRegex(expression, ignoreCase, extent, useIndex);
        } catch (PatternSyntaxException e) {
            throw refusal(
                    expression,
                    (e.getIndex() < 0 ? "has an error: " : "has an error at index " + e.getIndex() + ": ")
                            + reason(expression, e));
        }
    }

    /** Returns how deeply parentheses and brackets nest. It needs no parser, and may count some that are literal. */
    private static int nesting(String expression) {
        int deepest = 0;
        for (int at = 0, depth = 0; at < expression.length(); at++) {
            switch (expression.charAt(at)) {
                case '\\' -> at++;
                case '(', '[' -> deepest = Math.max(deepest, ++depth);
                case ')', ']' -> depth = Math.max(0, depth - 1);
                default -> {}
            }
        }
        return deepest;
    }

    /** SafeRE calls all groups that it refuses "invalid Perl operator". */
    private static String reason(String expression, PatternSyntaxException error) {
        String why = ", because no search with them is sure to take linear time";
        if (Stream.of("(?=", "(?!", "(?<=", "(?<!")
                .anyMatch(opening -> expression.startsWith(opening, error.getIndex()))) {
            return "look-ahead and look-behind are not supported" + why;
        }
        if (expression.startsWith("(?>", error.getIndex())) {
            return "atomic groups are not supported" + why;
        }
        String description = error.getDescription();
        return description.endsWith("s are not supported")
                ? description + why
                : description.equals("invalid repeat count")
                        ? description + "; counts must ascend, and their product is at most 1,000"
                        : description;
    }

    private static IllegalArgumentException refusal(String expression, String problem) {
        String quoted = expression.length() > QUOTED_CHARS ? expression.substring(0, QUOTED_CHARS) + "..." : expression;
        return new IllegalArgumentException("the regular expression '" + quoted + "' " + problem);
    }
}
