package dev.algsig.regex;

import dev.algsig.regex.Syntax.Assertion;
import dev.algsig.regex.Syntax.Brackets;
import dev.algsig.regex.Syntax.Characters;
import dev.algsig.regex.Syntax.Group;
import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Repeat;
import dev.algsig.regex.Syntax.Token;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the forms in an expression that are valid here, but that mean something else in grep or ripgrep. */
final class Pitfalls {
    private static final Pattern BARE_POSIX_CLASS = Pattern.compile("\\[\\^?:[a-z]{4,6}:]");
    private static final Pattern COLLATING_ELEMENT = Pattern.compile("\\[([=.]).+\\1]");
    private static final Pattern SET_OPERATOR = Pattern.compile("(?s)\\[.*[^\\\\^](?:--|~~)[^]].*");
    private static final Pattern HIGH_BYTE = Pattern.compile("\\\\x[89a-fA-F]");

    /** The forms that the flag U makes Unicode. */
    private static final Pattern ASCII_BY_DEFAULT = Pattern.compile("\\\\[bBwWdDsSpP]|\\[:");

    private final Expression expression;
    private final Set<String> remarks = new LinkedHashSet<>();

    private Pitfalls(Expression expression) {
        this.expression = expression;
    }

    /** Returns a warning for each pitfall, which says what to write instead. */
    static List<String> of(Expression expression) {
        Pitfalls pitfalls = new Pitfalls(expression);
        pitfalls.check(expression.root(), false);
        pitfalls.checkFlags();
        if (WordEdges.meetLetterOutsideAscii(expression.root())) {
            pitfalls.remarks.add("has a letter outside ASCII beside \\b, \\w or a POSIX class, which know only ASCII"
                    + " letters; start it with (?U)");
        }
        return pitfalls.remarks.stream()
                .map(remark -> Expression.describe(expression.text(), remark))
                .toList();
    }

    /** Tells whether a part asks for a line end: as {@code \n}, {@code \R}, {@code [\r\n]} or {@code \r$} does, and {@code [^\n]} does not. */
    static boolean asksForLineEnd(Syntax syntax) {
        return switch (syntax) {
            case Characters(int low, int high, Token _) -> low == '\n' && high == '\n';
            case Named(Token token) -> token.text().equals("\\R");
            case Assertion _ -> false;
            case Brackets(boolean negated, List<Syntax> members, Token _) ->
                !negated
                        && members.stream().anyMatch(Pitfalls::asksForLineEnd)
                        && members.stream().allMatch(member -> asksForLineEnd(member) || isReturn(member));
            case Repeat repeat -> asksForLineEnd(repeat.item());
            case Group group -> {
                Syntax previous = group;
                for (Syntax part : group.parts()) {
                    boolean isEnd = part instanceof Assertion(Token token)
                            && token.text().equals("$");
                    if (asksForLineEnd(part) || (isEnd && isReturn(previous))) {
                        yield true;
                    }
                    previous = part;
                }
                yield false;
            }
        };
    }

    private static boolean isReturn(Syntax syntax) {
        return syntax instanceof Characters(int low, int high, Token _) && low == '\r' && high == '\r';
    }

    private void check(Syntax syntax, boolean inClass) {
        if (syntax instanceof Characters characters) {
            checkCase(characters);
            if (!inClass) {
                checkEscape(characters.token());
            }
        } else if (syntax instanceof Brackets brackets) {
            checkClass(brackets.token().text(), inClass);
        }
        for (Syntax part : syntax.parts()) {
            check(part, syntax instanceof Brackets);
        }
    }

    private void checkCase(Characters characters) {
        int letter = characters.high();
        if (characters.token().has('i')
                && !characters.token().has('u')
                && letter >= 0x80
                && Character.toLowerCase(letter) != Character.toUpperCase(letter)) {
            remarks.add("has a letter outside ASCII under (?i), which ignores only the case of ASCII; write (?iu)");
        }
    }

    private void checkEscape(Token token) {
        String text = expression.text();
        String escape = token.text();
        if (escape.equals("\\<") || escape.equals("\\>")) {
            remarks.add("has \\< or \\>, which match the characters < and >; for the edge of a word, write \\b");
        }
        // These are often just quotes, but then they come in pairs.
        boolean isAnchor = escape.equals("\\`")
                ? text.lastIndexOf('`') == 1
                : escape.equals("\\'") && text.indexOf('\'') == text.length() - 1;
        if (isAnchor) {
            remarks.add("has \\` or \\', which match the characters ` and '; for a record's ends, write ^ and $");
        }
    }

    private void checkClass(String text, boolean nested) {
        if (!nested && BARE_POSIX_CLASS.matcher(text).matches()) {
            String meant = text.startsWith("[^") ? "[^[" + text.substring(2) + "]" : "[" + text + "]";
            remarks.add("has " + text + ", which matches by those very characters; for a POSIX class, write " + meant);
        } else if (nested && COLLATING_ELEMENT.matcher(text).matches()) {
            remarks.add("has " + text + " in a class, which adds each of those characters; list the ones to match");
        } else if (!nested && SET_OPERATOR.matcher(text).matches()) {
            remarks.add("has -- or ~~ in a class, which are no operators; to leave characters out, write [a-z&&[^x]]");
        }
    }

    private void checkFlags() {
        List<String> changes = expression.flagChanges();
        String text = expression.text();
        if (changes.isEmpty()) {
            return;
        }
        if (changes.stream().anyMatch(change -> change.matches("[^-i]*U[^i]*"))
                && !ASCII_BY_DEFAULT.matcher(text).find()
                && expression.root().flattened().stream().anyMatch(Repeat.class::isInstance)) {
            remarks.add(
                    "has (?U), which makes classes Unicode and leaves repeats greedy; for a lazy one, write *? or +?");
        }
        if (changes.stream().anyMatch(change -> change.matches(".*-.*u.*"))
                && HIGH_BYTE.matcher(text).find()) {
            remarks.add("has (?-u), but \\x80 to \\xFF still match characters and not bytes;"
                    + " a byte that is not UTF-8 reads as \\uFFFD");
        }
    }
}
