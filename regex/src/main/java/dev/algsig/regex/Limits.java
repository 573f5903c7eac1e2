package dev.algsig.regex;

import dev.algsig.regex.Syntax.Brackets;
import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Repeat;
import dev.algsig.regex.Syntax.Token;

/** Refuses the expressions that SafeRE would accept, but that would exhaust the heap or never finish compiling. */
final class Limits {
    private static final int MAX_CHARS = 1 << 16;
    private static final int MAX_NESTING = 200;
    private static final int MAX_LOOPS = 12;
    private static final int MAX_SIZE = 100_000;

    /** SafeRE gives each copy of a Unicode class its own tables. */
    private static final int UNICODE_CLASS_SIZE = 25;

    /** Optional copies nest, and take SafeRE far longer to compile than required ones. */
    private static final int OPTIONAL_COPY_SIZE = 10;

    private Limits() {}

    static void checkLength(String text) {
        if (text.length() > MAX_CHARS) {
            throw Expression.refusal(text, "is too long; the limit is 65,536 characters");
        }
    }

    /** Checks how deeply groups and classes nest. */
    static void checkNesting(String text, int depth) {
        if (depth > MAX_NESTING) {
            throw Expression.refusal(text, "is nested too deeply; the limit is 200 levels");
        }
    }

    /** Checks how deeply repeats nest. SafeRE's time can double with each level that may match nothing. */
    static void checkLoops(String text, Repeat repeat) {
        if (loops(repeat) > MAX_LOOPS) {
            throw Expression.refusal(text, "has repeats within repeats; the limit is 12 levels");
        }
    }

    static void checkSize(String text, Syntax root) {
        if (size(root) > MAX_SIZE) {
            throw Expression.refusal(
                    text, "is too large once its counts are written out; the limit is 100,000 characters");
        }
    }

    private static int loops(Syntax syntax) {
        int loops = 0;
        for (Syntax part : syntax.parts()) {
            loops = Math.max(loops, loops(part));
        }
        return syntax instanceof Repeat repeat && repeat.max() > 1 ? loops + 1 : loops;
    }

    /** Returns the number of characters and classes once counts are written out, with the costly ones weighted. */
    static double size(Syntax syntax) {
        if (syntax instanceof Repeat(Syntax item, int min, int max)) {
            int required = Math.max(1, min);
            int optional = max == Repeat.UNBOUNDED ? 0 : Math.max(0, max - required);
            return (required + optional) * size(item) + optional * OPTIONAL_COPY_SIZE;
        }
        if (syntax instanceof Named(Token token)) {
            String costly = token.has('U') ? "pPXwWdD:" : "pPX";
            return token.text().length() > 1 && costly.indexOf(token.text().charAt(1)) >= 0 ? UNICODE_CLASS_SIZE : 1;
        }
        double size = 0;
        for (Syntax part : syntax.parts()) {
            size = syntax instanceof Brackets ? Math.max(size, size(part)) : size + size(part);
        }
        return Math.max(1, size);
    }
}
