package dev.algsig.regex;

import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.query.Extent;
import java.util.HexFormat;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles regular expressions for SafeRE, which matches in linear time. */
public final class SafeReCompiler implements RegexCompiler {
    private static final int MAX_CHARS = 1 << 16;
    private static final int MAX_NESTING = 200;
    private static final int MAX_LOOPS = 12;
    private static final int MAX_SIZE = 100_000;
    private static final int QUOTED_CHARS = 60;

    /** For the service loader. */
    public SafeReCompiler() {}

    @Override
    public Regex compile(String expression, boolean ignoreCase, Extent extent, boolean useIndex) {
        if (expression.length() > MAX_CHARS) {
            throw refusal(expression, "is too long; the limit is 65,536 characters");
        }
        ExpressionSize measured = new ExpressionSize(expression);
        if (measured.nesting() > MAX_NESTING) {
            throw refusal(expression, "is nested too deeply; the limit is 200 levels");
        }
        if (measured.loops() > MAX_LOOPS) {
            throw refusal(expression, "has repeats within repeats; the limit is 12 levels");
        }
        if (measured.size() > MAX_SIZE) {
            throw refusal(expression, "is too large once its counts are written out; the limit is 100,000 characters");
        }
        try {
            return new SafeReRegex(expression, ignoreCase, extent, useIndex);
        } catch (PatternSyntaxException e) {
            int index = Math.min(e.getIndex(), expression.length());
            String place = index < 0 ? "" : " at index " + expression.codePointCount(0, index);
            throw refusal(expression, "has an error" + place + ": " + reason(expression, e));
        }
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
        if (IntStream.rangeClosed(0, 2).anyMatch(back -> expression.startsWith("\\k<", error.getIndex() - back))) {
            return "backreferences are not supported" + why;
        }
        String description = error.getDescription().replace("invalid Perl operator", "unknown flag or kind of group");
        return description.endsWith("s are not supported")
                ? description + why
                : description.equals("invalid repeat count")
                        ? description + "; counts must ascend, and their product is at most 1,000"
                        : description;
    }

    /** Returns an error of one line, whatever characters the expression has. */
    private static IllegalArgumentException refusal(String expression, String problem) {
        String quoted = expression.codePointCount(0, expression.length()) > QUOTED_CHARS
                ? expression.substring(0, expression.offsetByCodePoints(0, QUOTED_CHARS)) + "..."
                : expression;
        StringBuilder line = new StringBuilder();
        for (char c : ("the regular expression '" + quoted + "' " + problem).toCharArray()) {
            line.append(Character.isISOControl(c) ? "\\x" + HexFormat.of().toHexDigits((byte) c) : c);
        }
        return new IllegalArgumentException(line.toString());
    }
}
