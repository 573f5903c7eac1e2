package dev.algsig.regex;

import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Token;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;

/**
 * A regular expression and its syntax tree.
 *
 * @param flagChanges what each group that sets flags says, such as "i" or "s-u"
 * @param plain whether the tree is sure to be SafeRE's reading too. Where engines read a form in different ways, as they do
 *     {@code [a&&]}, the tree is only a close guess.
 */
record Expression(String text, Syntax.Group root, List<String> flagChanges, boolean plain) {
    private static final int QUOTED_CHARS = 60;

    /** Returns the text with each named set written as the function says. */
    String replaceNamed(Function<Token, String> replacement) {
        StringBuilder replaced = new StringBuilder();
        int copied = 0;
        for (Syntax part : root.flattened()) {
            if (part instanceof Named(Token token)) {
                replaced.append(text, copied, token.start()).append(replacement.apply(token));
                copied = token.start() + token.text().length();
            }
        }
        return replaced.append(text, copied, text.length()).toString();
    }

    /** Returns a sentence of one line about an expression, whatever characters it has. */
    static String describe(String text, String remark) {
        String quoted = text.codePointCount(0, text.length()) > QUOTED_CHARS
                ? text.substring(0, text.offsetByCodePoints(0, QUOTED_CHARS)) + "..."
                : text;
        StringBuilder line = new StringBuilder();
        for (char c : ("the regular expression '" + quoted + "' " + remark).toCharArray()) {
            line.append(Character.isISOControl(c) ? "\\x" + HexFormat.of().toHexDigits((byte) c) : c);
        }
        return line.toString();
    }

    static IllegalArgumentException refusal(String text, String problem) {
        return new IllegalArgumentException(describe(text, problem));
    }

    static IllegalArgumentException error(String text, int index, String reason) {
        String place = index < 0 ? "" : " at index " + text.codePointCount(0, Math.min(index, text.length()));
        return refusal(text, "has an error" + place + ": " + reason);
    }
}
