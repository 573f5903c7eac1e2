package dev.algsig.match;

import dev.algsig.engine.regex.RegexCompiler;
import java.util.List;

/**
 * A regular expression from a user who knows grep or ripgrep. A query's syntax is Java's, in which a few of their forms are valid
 * but mean something else. This class mends the dot, and has warnings for the rest. It needs the artifact {@code algsig-regex}.
 *
 * {@snippet :
 * GrepExpression typed = GrepExpression.of("\\<error\\>.*disk", false);
 * typed.warnings().forEach(System.err::println);
 * Query query = Query.builder().regex(true).pattern(typed.pattern()).build();
 * }
 */
public final class GrepExpression {
    private final RegexCompiler.Review review;

    private GrepExpression(RegexCompiler.Review review) {
        this.review = review;
    }

    /** Reads an expression for a query that will ignore or respect case. A malformed one is refused here, or by the query. */
    public static GrepExpression of(String expression, boolean ignoreCase) {
        return new GrepExpression(RegexCompiler.installed().review(expression, ignoreCase));
    }

    /** Returns the pattern for a query. Its dots match all but a line feed, where Java's also stop at CR, U+0085, U+2028 and U+2029. */
    public String pattern() {
        return review.forLines();
    }

    /** Returns a sentence for each form that means something else in grep or ripgrep, with what to write instead. */
    public List<String> warnings() {
        return review.warnings();
    }

    /** Tells whether a part of the expression, such as {@code \n} or {@code \r$}, asks for a line end, which a line does not hold. */
    public boolean asksForLineEnd() {
        return review.asksForLineEnd();
    }
}
