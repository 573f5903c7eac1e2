package dev.algsig.regex;

import dev.algsig.match.Query;
import java.io.Serial;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds literals that every match of an expression contains, so that indexes and literal engines can rule out most records.
 *
 * <p>If it ever required a literal that a match can lack, a search would miss that match silently. So it reads only the plain forms
 * of the syntax, of an expression that SafeRE has accepted. At anything else it gives up, and the whole expression requires nothing.
 */
final class LiteralAnalysis {
    private static final class NotUnderstood extends Exception {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** Groups that lie deeper require nothing, which keeps the query within its own limit. */
    private static final int MAX_GROUP_DEPTH = 24;

    /** The parser refuses to go deeper, whatever the expression's nesting was counted as. */
    private static final int MAX_RECURSION = 250;

    private static final int MAX_CLASS_SIZE = 8;

    /** Marks a character between {@code \Q} and {@code \E}, so that it equals no operator. */
    private static final int QUOTED = 1 << 30;

    private static final int END = -1;

    /** Stands for an escape that matches one of many characters. */
    private static final int MANY = -2;

    /** Stands for an escape that matches no character, such as a word boundary. */
    private static final int ASSERTION = -3;

    /** In Unicode these ASCII letters have further cases, which a query that ignores case does not match them with. */
    private static final List<String> CASE_FAMILIES = List.of("kK\u212A", "sS\u017F", "iI\u0130\u0131");

    /** SafeRE knows a later Unicode than Java 25 does. It has new letters, and gives these old ones a capital. */
    private static final String NEWLY_PAIRED = "\uA7D3\uA7D5";

    private final int[] tokens;
    private int at;
    private int depth;

    /** Whether any part of the expression ignores case, and by Unicode's rules. They are then taken to hold for all of it. */
    private boolean ignoresCase;

    private boolean unicodeCase;

    private LiteralAnalysis(String expression, boolean ignoreCase) throws NotUnderstood {
        tokens = tokens(expression);
        ignoresCase = ignoreCase;
        unicodeCase = ignoreCase;
    }

    /** Returns a query that selects every record in which an expression matches, or null if it knows none. */
    static @Nullable Query of(String expression, boolean ignoreCase, boolean useIndex) {
        try {
            LiteralAnalysis analysis = new LiteralAnalysis(expression, ignoreCase);
            // The first reading finds the flags, which may come after a letter that they bear on.
            analysis.read();
            Knowledge known = analysis.read();
            return known.length() == 0 ? null : query(known, analysis.ignoresCase, useIndex);
        } catch (NotUnderstood _) {
            return null;
        }
    }

    private static Query query(Knowledge known, boolean ignoreCase, boolean useIndex) {
        return switch (known) {
            case Knowledge.Exactly(Set<String> strings) -> {
                Query.Builder leaf = Query.builder().ignoreCase(ignoreCase).useIndex(useIndex);
                strings.forEach(leaf::pattern);
                yield leaf.build();
            }
            case Knowledge.AllOf all ->
                Query.allOf(all.parts().stream()
                        .map(part -> query(part, ignoreCase, useIndex))
                        .toList());
            case Knowledge.AnyOf any ->
                Query.anyOf(any.parts().stream()
                        .map(part -> query(part, ignoreCase, useIndex))
                        .toList());
        };
    }

    private static int[] tokens(String expression) throws NotUnderstood {
        // An empty quotation joins what is on its two sides, in ways that differ among engines.
        require(!expression.contains("\\Q\\E"));
        int[] points = expression.codePoints().toArray();
        IntStream.Builder tokens = IntStream.builder();
        boolean quoting = false;
        for (int i = 0; i < points.length; i++) {
            int escaped = points[i] == '\\' && i + 1 < points.length ? points[i + 1] : END;
            if (escaped == (quoting ? 'E' : 'Q')) {
                quoting = !quoting;
                i++;
            } else if (quoting) {
                tokens.add(points[i] | QUOTED);
            } else {
                tokens.add(points[i]);
                if (escaped != END) {
                    tokens.add(points[++i]);
                }
            }
        }
        return tokens.build().toArray();
    }

    private Knowledge read() throws NotUnderstood {
        at = 0;
        Knowledge known = alternatives();
        require(peek() == END);
        return known;
    }

    private Knowledge alternatives() throws NotUnderstood {
        List<Knowledge> alternatives = new ArrayList<>();
        do {
            List<Knowledge> parts = new ArrayList<>();
            while (peek() != END && peek() != '|' && peek() != ')') {
                parts.addAll(quantified(atom()));
            }
            alternatives.add(Knowledge.sequence(parts));
        } while (accept('|'));
        return Knowledge.choice(alternatives);
    }

    private List<Knowledge> quantified(Knowledge atom) throws NotUnderstood {
        int min;
        int max = Integer.MAX_VALUE;
        if (accept('*')) {
            min = 0;
        } else if (accept('+')) {
            min = 1;
        } else if (accept('?')) {
            min = 0;
            max = 1;
        } else if (accept('{')) {
            min = number(10, 1, 4);
            max = !accept(',') ? min : peek() == '}' ? max : number(10, 1, 4);
            require(accept('}'));
        } else {
            return List.of(atom);
        }
        // Whether it is lazy makes no difference to what a match contains.
        accept('?');
        return Knowledge.repetition(atom, min, max);
    }

    private Knowledge atom() throws NotUnderstood {
        int token = next();
        return switch (token) {
            case '(' -> group();
            case '[' -> characterClass();
            case '.' -> Knowledge.NOTHING;
            case '^', '$' -> Knowledge.EMPTY;
            case '*', '+', '?', '{' -> throw new NotUnderstood();
            default -> {
                int point = token == '\\' ? escape() : token & ~QUOTED;
                yield point == ASSERTION ? Knowledge.EMPTY : point == MANY ? Knowledge.NOTHING : oneOf(List.of(point));
            }
        };
    }

    private Knowledge group() throws NotUnderstood {
        if (accept('?')) {
            if (accept('<')) {
                while (!accept('>')) {
                    require(Character.isLetterOrDigit(next()));
                }
            } else {
                for (int flag; (flag = next()) != ':'; ) {
                    if (flag == ')') {
                        require("*+?{".indexOf(peek()) < 0);
                        return Knowledge.EMPTY;
                    }
                    // The flag x is not among these: it changes how everything after it is read.
                    require("idmsuU-".indexOf(flag) >= 0);
                    ignoresCase |= flag == 'i';
                    unicodeCase |= flag == 'u' || flag == 'U';
                }
            }
        }
        require(++depth <= MAX_RECURSION);
        Knowledge inside = alternatives();
        require(accept(')'));
        return depth-- > MAX_GROUP_DEPTH ? Knowledge.NOTHING : inside;
    }

    /** Reads a class without nesting or intersection. Only a small one of plain characters and ranges is spelled out. */
    private Knowledge characterClass() throws NotUnderstood {
        boolean small = !accept('^');
        List<Integer> members = new ArrayList<>();
        do {
            boolean hyphen = peek() == '-';
            int low = member();
            int high = low;
            if (peek() == '-' && at + 1 < tokens.length && tokens[at + 1] != ']') {
                next();
                small &= !hyphen;
                high = member();
            } else {
                small &= !hyphen || members.isEmpty() || peek() == ']';
            }
            small &= low >= 0 && high >= low && members.size() + high - low < MAX_CLASS_SIZE;
            for (int point = low; small && point <= high; point++) {
                members.add(point);
            }
        } while (!accept(']'));
        return small ? oneOf(members) : Knowledge.NOTHING;
    }

    private int member() throws NotUnderstood {
        int token = next();
        require(token != '[' && token != ']' && !(token == '&' && peek() == '&'));
        return token == '\\' ? escape() : token & ~QUOTED;
    }

    /** Reads what follows a backslash, and returns its character, {@link #MANY} or {@link #ASSERTION}. */
    private int escape() throws NotUnderstood {
        int token = next();
        int control = "tnrfae".indexOf(token);
        if (control >= 0) {
            return "\t\n\r\f\007\033".charAt(control);
        }
        if ("dDwWsShHvVRX".indexOf(token) >= 0) {
            return MANY;
        }
        if ("bBAzZ".indexOf(token) >= 0) {
            return ASSERTION;
        }
        if (token == 'p' || token == 'P') {
            if (next() == '{') {
                while (!accept('}')) {
                    int letter = next();
                    require(Character.isLetterOrDigit(letter) || letter == '_' || letter == '=');
                }
            }
            return MANY;
        }
        if (token == 'x' && accept('{')) {
            int point = number(16, 1, 6);
            require(accept('}'));
            return point;
        }
        if (token == 'x' || token == 'u') {
            return token == 'x' ? number(16, 2, 2) : number(16, 4, 4);
        }
        require(token < 0x80 && !Character.isLetterOrDigit(token));
        return token;
    }

    private Knowledge oneOf(List<Integer> points) throws NotUnderstood {
        Set<String> strings = new LinkedHashSet<>();
        for (int point : points) {
            // Two surrogates in a row are one character, to which a quantifier applies as a whole.
            require(Character.getType(point) != Character.SURROGATE);
            // This also matches what is not text, which the record does not spell so.
            if (point == 0xFFFD) {
                return Knowledge.NOTHING;
            }
            if (ignoresCase && unicodeCase && (!Character.isDefined(point) || NEWLY_PAIRED.indexOf(point) >= 0)) {
                return Knowledge.NOTHING;
            }
            strings.add(Character.toString(point));
            for (String family : ignoresCase && unicodeCase ? CASE_FAMILIES : List.<String>of()) {
                if (family.indexOf(point) >= 0) {
                    strings.remove(Character.toString(point));
                    family.substring(1)
                            .chars()
                            .forEach(other -> strings.add(Character.toString(other < 0x80 ? family.charAt(0) : other)));
                }
            }
        }
        return new Knowledge.Exactly(strings);
    }

    private int number(int radix, int minDigits, int maxDigits) throws NotUnderstood {
        int value = 0;
        int digits = 0;
        for (; digits < maxDigits && peek() < 0x80 && Character.digit(peek(), radix) >= 0; digits++) {
            value = radix * value + Character.digit(next(), radix);
        }
        require(digits >= minDigits);
        return value;
    }

    private int peek() {
        return at < tokens.length ? tokens[at] : END;
    }

    private int next() throws NotUnderstood {
        require(at < tokens.length);
        return tokens[at++];
    }

    private boolean accept(int token) {
        boolean found = peek() == token;
        at += found ? 1 : 0;
        return found;
    }

    private static void require(boolean understood) throws NotUnderstood {
        if (!understood) {
            throw new NotUnderstood();
        }
    }
}
