package dev.algsig.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.regex.Syntax.Assertion;
import dev.algsig.regex.Syntax.Brackets;
import dev.algsig.regex.Syntax.Characters;
import dev.algsig.regex.Syntax.Group;
import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Repeat;
import dev.algsig.regex.Syntax.Token;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds literals that every match of an expression contains, so that indexes and literal engines can rule out most records.
 *
 * <p>If it ever required a literal that a match can lack, a search would miss that match silently. So an expression that is not
 * {@linkplain Expression#plain plain} requires nothing.
 */
final class LiteralAnalysis {
    /** Groups that lie deeper require nothing, which keeps the query within its own limit. */
    private static final int MAX_GROUP_DEPTH = 24;

    private static final int MAX_CLASS_SIZE = 8;

    /** In Unicode these ASCII letters have further cases, which a query that ignores case does not match them with. */
    private static final List<String> CASE_FAMILIES = List.of("kK\u212A", "sS\u017F", "iI\u0130\u0131");

    /** SafeRE knows a later Unicode than Java 25 does. It has new letters, and gives these old ones a capital. */
    private static final String NEWLY_PAIRED = "\uA7D3\uA7D5";

    /** Whether any part of the expression ignores case, and by Unicode's rules. They are then taken to hold for all of it. */
    private boolean ignoresCase;

    private boolean unicodeCase;

    private LiteralAnalysis(Expression expression) {
        for (Syntax part : expression.root().flattened()) {
            if (part instanceof Characters(int _, int _, Token token)) {
                ignoresCase |= token.has('i');
                unicodeCase |= token.has('u');
            }
        }
        // Engines differ on how far a change of these flags reaches.
        for (String change : expression.flagChanges()) {
            ignoresCase |= change.contains("i");
            unicodeCase |= change.contains("u") || change.contains("U");
        }
    }

    /** Returns a query that selects every record in which an expression matches, or null if it knows none. */
    static @Nullable Clause of(Expression expression, boolean useIndex) {
        if (!expression.plain()) {
            return null;
        }
        LiteralAnalysis analysis = new LiteralAnalysis(expression);
        Knowledge known = analysis.read(expression.root(), 0);
        return known.length() == 0 ? null : query(known, analysis.ignoresCase, useIndex);
    }

    private static Clause query(Knowledge known, boolean ignoreCase, boolean useIndex) {
        return switch (known) {
            case Knowledge.Exactly(Set<String> strings) ->
                Leaf.exact(
                        strings.stream()
                                .map(text -> new Literal(text.getBytes(UTF_8), true))
                                .toList(),
                        ignoreCase,
                        Extent.ANYWHERE,
                        useIndex);
            case Knowledge.AllOf all -> junction(true, all.parts(), ignoreCase, useIndex);
            case Knowledge.AnyOf any -> junction(false, any.parts(), ignoreCase, useIndex);
        };
    }

    private static Clause junction(
            boolean all, Collection<? extends Knowledge> parts, boolean ignoreCase, boolean useIndex) {
        List<Clause> clauses =
                parts.stream().map(part -> query(part, ignoreCase, useIndex)).toList();
        return clauses.size() == 1 ? clauses.getFirst() : Clause.Junction.of(all, clauses);
    }

    private Knowledge read(Syntax syntax, int depth) {
        return switch (syntax) {
            case Characters one -> oneOf(List.of(one.low()));
            case Named _ -> Knowledge.NOTHING;
            case Assertion _ -> Knowledge.EMPTY;
            case Brackets brackets -> brackets.negated() ? Knowledge.NOTHING : members(brackets.parts());
            case Repeat repeat -> Knowledge.sequence(sequence(List.of(repeat), depth));
            case Group _ when depth > MAX_GROUP_DEPTH -> Knowledge.NOTHING;
            case Group group ->
                Knowledge.choice(group.alternatives().stream()
                        .map(parts -> Knowledge.sequence(sequence(parts, depth + 1)))
                        .toList());
        };
    }

    private List<Knowledge> sequence(List<Syntax> parts, int depth) {
        List<Knowledge> known = new ArrayList<>();
        for (Syntax part : parts) {
            if (part instanceof Repeat(Syntax item, int min, int max)) {
                known.addAll(Knowledge.repetition(read(item, depth), min, max));
            } else {
                known.add(read(part, depth));
            }
        }
        return known;
    }

    /** Spells out a class, if it is a small one of characters and ranges, with no hyphen whose role is in doubt. */
    private Knowledge members(List<Syntax> members) {
        List<Integer> points = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            if (!(members.get(i) instanceof Characters(int low, int high, Token token))
                    || high < low
                    || points.size() + high - low >= MAX_CLASS_SIZE
                    || (token.text().startsWith("-") && (low < high || (i > 0 && i < members.size() - 1)))) {
                return Knowledge.NOTHING;
            }
            for (int point = low; point <= high; point++) {
                points.add(point);
            }
        }
        return oneOf(points);
    }

    private Knowledge oneOf(List<Integer> points) {
        Set<String> strings = new LinkedHashSet<>();
        for (int point : points) {
            // U+FFFD also matches what is not text, which the record does not spell so. No text holds a lone surrogate.
            if (point == 0xFFFD || Character.getType(point) == Character.SURROGATE) {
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
}
