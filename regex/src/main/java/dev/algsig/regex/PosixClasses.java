package dev.algsig.regex;

import dev.algsig.regex.Syntax.Token;
import java.util.List;
import java.util.Locale;

/**
 * Gives classes such as {@code [[:upper:]]} the meaning that they have in grep. To SafeRE, as to Java, that is a class of the
 * characters in ":upper:", so it gets {@code [[\p{Upper}]]} instead.
 */
final class PosixClasses {
    /** Java's name for each class. Its POSIX name is the same in lower case. */
    private static final List<String> NAMES = List.of(
            "Alnum", "Alpha", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct", "Space", "Upper",
            "XDigit");

    private PosixClasses() {}

    /** Returns an expression in SafeRE's syntax, or refuses a class that has an unknown name. */
    static String translate(Expression expression) {
        return expression.replaceNamed(
                token -> token.text().startsWith("[:") ? translate(expression, token) : token.text());
    }

    private static String translate(Expression expression, Token token) {
        String opening = token.text().startsWith("[:^") ? "[^" : "[";
        String name = token.text().substring(opening.length() + 1, token.text().length() - 2);
        if (name.equals("word")) {
            return opening + "\\w]";
        }
        for (String known : NAMES) {
            if (known.toLowerCase(Locale.ROOT).equals(name)) {
                return opening + "\\p{" + known + "}]";
            }
        }
        String advice = name.equals("<") || name.equals(">")
                ? "for the edge of a word, write \\b"
                : "the names are " + String.join(", ", NAMES).toLowerCase(Locale.ROOT) + " and word";
        throw Expression.error(expression.text(), token.start(), "there is no class " + token.text() + "; " + advice);
    }
}
