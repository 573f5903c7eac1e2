package dev.algsig.regex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the matches of a part of an expression. It is one of three things: all the strings that the part can match,
 * if they are few; or literals that every match contains; or nothing. Each operation may forget, but never claims too much.
 */
sealed interface Knowledge {
    /** The most strings in a set, and the most characters in one of them, that concatenation may produce. */
    int MAX_STRINGS = 16;

    int MAX_LENGTH = 128;

    /** Of the literals that a match needs all of, only this many are kept: the longest. */
    int MAX_CONJUNCTS = 6;

    /** A shorter literal is kept only if there is no better, since finding it costs more than it rules out. */
    int USEFUL_LENGTH = 3;

    int MAX_COPIES = 8;

    Knowledge NOTHING = new AllOf(List.of());
    Exactly EMPTY = new Exactly(Set.of(""));

    /** Every match is one of these strings. */
    record Exactly(Set<String> strings) implements Knowledge {
        @Override
        public int length() {
            return strings.stream().mapToInt(String::length).min().orElseThrow();
        }
    }

    /** Every match contains a match of each of these. */
    record AllOf(List<Knowledge> parts) implements Knowledge {
        @Override
        public int length() {
            return parts.isEmpty() ? 0 : parts.getFirst().length();
        }
    }

    /** Every match contains a match of at least one of these. */
    record AnyOf(List<Knowledge> parts, int length) implements Knowledge {}

    /** Returns a length of literal that every match is known to contain, which is 0 if it may contain none. */
    int length();

    static Knowledge sequence(List<Knowledge> parts) {
        List<Knowledge> needed = new ArrayList<>();
        Exactly run = EMPTY;
        for (Knowledge part : parts) {
            Exactly longer = part instanceof Exactly next ? concatenate(run, next) : null;
            if (longer != null) {
                run = longer;
                continue;
            }
            needed.add(run);
            run = part instanceof Exactly next ? next : EMPTY;
            needed.addAll(part instanceof AllOf all ? all.parts() : part instanceof AnyOf ? List.of(part) : List.of());
        }
        if (needed.isEmpty()) {
            return run;
        }
        needed.add(run);
        needed.sort(Comparator.comparingInt(part -> -part.length()));
        int shortest = Math.clamp(needed.getFirst().length(), 1, USEFUL_LENGTH);
        return new AllOf(needed.stream()
                .filter(part -> part.length() >= shortest)
                .distinct()
                .limit(shortest < USEFUL_LENGTH ? 1 : MAX_CONJUNCTS)
                .toList());
    }

    private static @Nullable Exactly concatenate(Exactly left, Exactly right) {
        if ((long) left.strings().size() * right.strings().size() > MAX_STRINGS) {
            return null;
        }
        Set<String> strings = new LinkedHashSet<>();
        left.strings().forEach(head -> right.strings().forEach(tail -> strings.add(head + tail)));
        return strings.stream().allMatch(string -> string.length() <= MAX_LENGTH) ? new Exactly(strings) : null;
    }

    static Knowledge choice(List<Knowledge> alternatives) {
        if (alternatives.size() == 1) {
            return alternatives.getFirst();
        }
        Set<String> strings = new LinkedHashSet<>();
        List<Knowledge> others = new ArrayList<>();
        for (Knowledge alternative : alternatives) {
            if (alternative instanceof Exactly exact) {
                strings.addAll(exact.strings());
            } else {
                others.add(alternative);
            }
        }
        if (others.isEmpty()) {
            return new Exactly(strings);
        }
        if (!strings.isEmpty()) {
            others.add(new Exactly(strings));
        }
        int length = others.stream().mapToInt(Knowledge::length).min().orElseThrow();
        return length == 0 ? NOTHING : new AnyOf(others, length);
    }

    /**
     * Returns the parts that stand for a repetition in its sequence. If the count varies, the least number of copies is known to
     * follow what comes before, and also to precede what comes after: {@code ab+c} needs both "ab" and "bc".
     */
    static List<Knowledge> repetition(Knowledge part, int min, int max) {
        if (min == 0) {
            return List.of(max == 1 ? choice(List.of(part, EMPTY)) : NOTHING);
        }
        if (!(part instanceof Exactly)) {
            return List.of(part);
        }
        List<Knowledge> copies = Collections.nCopies(Math.min(min, MAX_COPIES), part);
        return copies.size() == max
                ? copies
                : Stream.of(copies, List.of(NOTHING), copies)
                        .flatMap(List::stream)
                        .toList();
    }
}
