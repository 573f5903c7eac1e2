package dev.algsig.regex;

import java.util.ArrayList;
import java.util.List;

/** A part of an expression, as the {@link Parser} reads it. */
sealed interface Syntax {
    /**
     * A part as it is written.
     *
     * @param start its index in the expression
     * @param flags the letters of the flags that hold there, such as "iu" after {@code (?iu)}
     */
    record Token(String text, int start, String flags) {
        boolean has(char flag) {
            return flags.indexOf(flag) >= 0;
        }
    }

    /** One character, as in {@code a}, {@code \.} or {@code \x61}. Within a class it may be a range, such as {@code a-z}. */
    record Characters(int low, int high, Token token) implements Syntax {}

    /** A set that is known by a name: {@code .}, {@code \w}, {@code \p{L}}, or within a class {@code [:alpha:]}. */
    record Named(Token token) implements Syntax {}

    /** A test of a place, which matches no character: {@code ^}, {@code $} or {@code \b}. */
    record Assertion(Token token) implements Syntax {}

    /** A class in brackets. */
    record Brackets(boolean negated, List<Syntax> parts, Token token) implements Syntax {}

    /** What stands in parentheses, or the whole expression. */
    record Group(List<List<Syntax>> alternatives) implements Syntax {
        @Override
        public List<Syntax> parts() {
            List<Syntax> parts = new ArrayList<>();
            alternatives.forEach(parts::addAll);
            return parts;
        }
    }

    /** An item with its quantifier. */
    record Repeat(Syntax item, int min, int max) implements Syntax {
        static final int UNBOUNDED = Integer.MAX_VALUE;

        @Override
        public List<Syntax> parts() {
            return List.of(item);
        }
    }

    /** Returns what lies directly within this part, from left to right. */
    default List<Syntax> parts() {
        return List.of();
    }

    /** Returns this part and all that lie within it at any depth, from left to right. */
    default List<Syntax> flattened() {
        List<Syntax> all = new ArrayList<>();
        flatten(this, all);
        return all;
    }

    private static void flatten(Syntax syntax, List<Syntax> all) {
        all.add(syntax);
        for (Syntax part : syntax.parts()) {
            flatten(part, all);
        }
    }
}
