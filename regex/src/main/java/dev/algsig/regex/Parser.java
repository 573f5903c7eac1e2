package dev.algsig.regex;

import dev.algsig.regex.Syntax.Assertion;
import dev.algsig.regex.Syntax.Brackets;
import dev.algsig.regex.Syntax.Characters;
import dev.algsig.regex.Syntax.Group;
import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Repeat;
import dev.algsig.regex.Syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an expression into a tree, for all that algsig must know of it: its size, its literals, its POSIX classes and its pitfalls.
 * SafeRE keeps its own tree to itself.
 *
 * <p>The parser refuses only what is past the {@link Limits}. It reads on through errors of syntax, which SafeRE reports later.
 */
final class Parser {
    private static final Pattern FLAGS = Pattern.compile("\\?\\s*(([a-zA-Z]*)-?([a-zA-Z]*))\\s*([:)])");
    private static final Pattern GROUP_NAME = Pattern.compile("\\?P?<\\w+>");
    private static final Pattern COUNT = Pattern.compile("\\{\\s*(\\d{1,9})\\s*(,?)\\s*(\\d{0,9})\\s*}");
    private static final Pattern POSIX_CLASS = Pattern.compile("\\[:\\^?(?:[a-zA-Z]+|[<>]):]");
    private static final Pattern PROPERTY = Pattern.compile("[pP](?:\\{[^}]*}|\\w)");
    private static final Pattern HEX = Pattern.compile("x\\{\\p{XDigit}{1,6}}|x\\p{XDigit}{2}|u\\p{XDigit}{4}");
    private static final Pattern OCTAL = Pattern.compile("0([0-3]?[0-7]{1,2})");
    private static final Pattern RARE_ESCAPE = Pattern.compile("(?s)N\\{[^}]*}|b\\{g}|c.");

    private final String text;
    private final Matcher matcher;
    private final List<String> flagChanges = new ArrayList<>();
    private String flags;
    private boolean plain = true;
    private int depth;
    private int at;

    private Parser(String text, String flags) {
        this.text = text;
        this.flags = flags;
        matcher = FLAGS.matcher(text);
    }

    static Expression parse(String text, boolean ignoreCase) {
        Limits.checkLength(text);
        Parser parser = new Parser(text, ignoreCase ? "iu" : "");
        Group root = parser.alternatives();
        Limits.checkSize(text, root);
        return new Expression(text, root, parser.flagChanges, parser.plain);
    }

    /** Reads to the end of a group, or of the text. */
    private Group alternatives() {
        List<List<Syntax>> alternatives = new ArrayList<>();
        do {
            List<Syntax> parts = new ArrayList<>();
            while (hasMore() && !sees("|") && !(depth > 0 && sees(")"))) {
                item(parts);
            }
            alternatives.add(parts);
        } while (accept("|"));
        return new Group(alternatives);
    }

    /** Adds the next item to a sequence, or applies a quantifier to the last. */
    private void item(List<Syntax> parts) {
        int start = at;
        if (accept("*")) {
            repeat(parts, 0, Repeat.UNBOUNDED);
        } else if (accept("+")) {
            repeat(parts, 1, Repeat.UNBOUNDED);
        } else if (accept("?")) {
            repeat(parts, 0, 1);
        } else if (sees("{") && accept(COUNT)) {
            int min = Integer.parseInt(matcher.group(1));
            int openEnded = matcher.group(2).isEmpty() ? min : Repeat.UNBOUNDED;
            repeat(parts, min, matcher.group(3).isEmpty() ? openEnded : Integer.parseInt(matcher.group(3)));
        } else if (accept("(")) {
            group(parts);
        } else if (accept("\\Q")) {
            quotation(parts);
        } else if (accept(".")) {
            parts.add(new Named(token(start)));
        } else if (accept("^") || accept("$")) {
            parts.add(new Assertion(token(start)));
        } else {
            plain &= !sees("{");
            parts.add(sees("[") ? brackets() : character());
        }
    }

    private void repeat(List<Syntax> parts, int min, int max) {
        // Whether it is lazy makes no difference to what it can match.
        accept("?");
        boolean stacked = !parts.isEmpty() && parts.getLast() instanceof Repeat;
        plain &= !parts.isEmpty() && !stacked;
        // A quantifier that follows another and adds no copies is left out, so that the limits bound the tree's depth.
        if (!parts.isEmpty() && !(stacked && max <= 1)) {
            Repeat repeat = new Repeat(parts.removeLast(), min, max);
            Limits.checkLoops(text, repeat);
            parts.add(repeat);
        }
    }

    private void group(List<Syntax> parts) {
        String outerFlags = flags;
        if (hasMore() && sees("?") && accept(FLAGS)) {
            changeFlags(matcher.group(2), matcher.group(3));
            flagChanges.add(matcher.group(1));
            if (matcher.group(4).equals(")")) {
                plain &= !(sees("*") || sees("+") || sees("?") || sees("{"));
                return;
            }
        } else {
            accept(GROUP_NAME);
        }
        Limits.checkNesting(text, ++depth);
        parts.add(alternatives());
        plain &= accept(")");
        depth--;
        flags = outerFlags;
    }

    private void changeFlags(String on, String off) {
        StringBuilder changed = new StringBuilder();
        String set = flags + on.replace("U", "Uu");
        String cleared = off.replace("U", "Uu");
        for (char flag : "idmsuxU".toCharArray()) {
            if (set.indexOf(flag) >= 0 && cleared.indexOf(flag) < 0) {
                changed.append(flag);
            }
        }
        flags = changed.toString();
        plain &= !flags.contains("x");
    }

    /** Reads the characters between {@code \Q} and {@code \E}. */
    private void quotation(List<Syntax> parts) {
        // An empty quotation joins what is on its two sides, in ways that differ among engines.
        plain &= !sees("\\E");
        while (at < text.length() && !accept("\\E")) {
            int start = at;
            parts.add(one(next(), start));
        }
    }

    private Syntax brackets() {
        int start = at++;
        Limits.checkNesting(text, ++depth);
        boolean negated = accept("^");
        List<Syntax> members = new ArrayList<>();
        while (hasMore() && (members.isEmpty() || !sees("]"))) {
            int member = at;
            plain &= !sees("]") && !sees("&&") && !sees("\\Q");
            if (accept("\\Q")) {
                quotation(members);
            } else if (sees("[")) {
                members.add(accept(POSIX_CLASS) ? new Named(token(member)) : brackets());
            } else {
                range(members);
            }
        }
        plain &= accept("]");
        depth--;
        return new Brackets(negated, members, token(start));
    }

    /** Reads a member of a class, with the hyphen and the upper end that may follow it. */
    private void range(List<Syntax> members) {
        int start = at;
        Syntax first = character();
        boolean isRange = sees("-") && !sees("-]") && !sees("-[") && !sees("-\\Q") && at + 1 < text.length();
        if (isRange && first instanceof Characters low) {
            at++;
            plain &= !sees("&&");
            Syntax last = character();
            members.add(last instanceof Characters high ? new Characters(low.low(), high.low(), token(start)) : last);
        } else {
            members.add(first);
        }
    }

    /** Reads a character or an escape. */
    private Syntax character() {
        int start = at;
        int point = next();
        if (point != '\\' || at == text.length()) {
            return one(point, start);
        }
        Syntax longEscape = longEscape(start);
        if (longEscape != null) {
            return longEscape;
        }
        point = next();
        if ("dDwWsShHvVRX".indexOf(point) >= 0) {
            return new Named(token(start));
        }
        if ("bBAzZ".indexOf(point) >= 0) {
            return new Assertion(token(start));
        }
        int control = "tnrfae".indexOf(point);
        plain &= control >= 0 || (point < 0x80 && !Character.isLetterOrDigit(point));
        return one(control >= 0 ? "\t\n\r\f\007\033".charAt(control) : point, start);
    }

    /** Reads what follows a backslash, if that is more than one character. */
    private @Nullable Syntax longEscape(int start) {
        if (accept(PROPERTY)) {
            return new Named(token(start));
        }
        if (accept(HEX)) {
            return one(Integer.parseInt(matcher.group().replaceAll("[xu{}]", ""), 16), start);
        }
        if (accept(OCTAL)) {
            plain = false;
            return one(Integer.parseInt(matcher.group(1), 8), start);
        }
        if (accept(RARE_ESCAPE)) {
            plain = false;
            return new Named(token(start));
        }
        return null;
    }

    private Syntax one(int point, int start) {
        // Two surrogates in a row are one character, to which a quantifier applies as a whole.
        plain &= Character.getType(point) != Character.SURROGATE;
        return new Characters(point, point, token(start));
    }

    /** Passes over the spaces and comments that the flag x allows, and tells whether any text is left. */
    private boolean hasMore() {
        boolean inComment = false;
        for (; flags.contains("x") && at < text.length(); at++) {
            char c = text.charAt(at);
            inComment =
                    c == '#' || (inComment && (flags.contains("d") ? "\n" : "\n\r\u0085\u2028\u2029").indexOf(c) < 0);
            if (!inComment && " \t\n\013\f\r".indexOf(c) < 0) {
                break;
            }
        }
        return at < text.length();
    }

    private Token token(int start) {
        return new Token(text.substring(start, at), start, flags);
    }

    private int next() {
        int point = text.codePointAt(at);
        at += Character.charCount(point);
        return point;
    }

    private boolean sees(String word) {
        return text.startsWith(word, at);
    }

    private boolean accept(String word) {
        boolean found = sees(word);
        at += found ? word.length() : 0;
        return found;
    }

    /** Passes over a form if it comes next, and leaves its groups in the {@link #matcher}. */
    private boolean accept(Pattern form) {
        boolean found = matcher.usePattern(form).region(at, text.length()).lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }
}
