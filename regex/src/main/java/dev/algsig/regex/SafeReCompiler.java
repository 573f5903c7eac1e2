package dev.algsig.regex;

import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.query.Extent;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.safere.Pattern;

/** Compiles regular expressions for SafeRE, which finds a match in linear time. */
public final class SafeReCompiler implements RegexCompiler {
    /** For the service loader. */
    public SafeReCompiler() {}

    @Override
    public Regex compile(String text, boolean ignoreCase, Extent extent, boolean useIndex) {
        Expression expression = Parser.parse(text, ignoreCase);
        Pattern pattern = compile(expression, ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
        try {
            return new SafeReRegex(
                    pattern, (int) Limits.size(expression.root()), extent, LiteralAnalysis.of(expression, useIndex));
        } catch (PatternSyntaxException e) {
            throw Expression.refusal(text, "cannot be put between word edges: " + e.getDescription());
        }
    }

    @Override
    public Review review(String text, boolean ignoreCase) {
        Expression expression = Parser.parse(text, ignoreCase);
        String forLines =
                expression.replaceNamed(token -> token.text().equals(".") && !token.has('s') ? "[^\\n]" : token.text());
        if (!forLines.equals(text)) {
            // An error must quote the text as it was given.
            compile(expression, 0);
        }
        return new Review(forLines, Pitfalls.of(expression), Pitfalls.asksForLineEnd(expression.root()));
    }

    private static Pattern compile(Expression expression, int flags) {
        // SafeRE first gets the text as it was given, so that an error has the right index.
        Pattern given = compile(expression.text(), flags);
        String translated = PosixClasses.translate(expression);
        return translated.equals(expression.text()) ? given : compile(translated, flags);
    }

    private static Pattern compile(String text, int flags) {
        try {
            return Pattern.compile(text, flags);
        } catch (PatternSyntaxException e) {
            throw Expression.error(text, e.getIndex(), reason(text, e));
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
        if (error.getDescription().equals("Illegal repetition")) {
            return "a count is written {2}, {2,} or {0,2}, after what it repeats, and the character itself as \\{";
        }
        String description = error.getDescription().replace("invalid Perl operator", "unknown flag or kind of group");
        return description.endsWith("s are not supported")
                ? description + why
                : description.equals("invalid repeat count")
                        ? description + "; counts must ascend, and their product is at most 1,000"
                        : description;
    }
}
