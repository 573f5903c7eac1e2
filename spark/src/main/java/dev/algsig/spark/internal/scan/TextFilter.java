package dev.algsig.spark.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.match.Query;
import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A {@link Query}, in a form that travels to executors. */
sealed interface TextFilter extends Serializable {
    Query query();

    enum Comparison {
        CONTAINS,
        CONTAINS_IN_ANY_CASE,
        EQUALS
    }

    /** Any of some patterns. */
    record Literals(List<UTF8String> patterns, Comparison comparison) implements TextFilter {
        @Override
        public Query query() {
            Query.Builder query = Query.builder()
                    .ignoreCase(comparison == Comparison.CONTAINS_IN_ANY_CASE)
                    .wholeRecord(comparison == Comparison.EQUALS);
            for (UTF8String pattern : patterns) {
                if (pattern.isValid()) {
                    query.pattern(pattern.toString());
                } else {
                    query.pattern(pattern.getBytes());
                }
            }
            return query.build();
        }
    }

    /** The literals that every match of a regular expression contains. The matching is left to Spark's own engine. */
    record LiteralsOfRegex(String expression) implements TextFilter {
        /** Returns the query, or null if the expression requires no literal. */
        @Nullable
        Query required() {
            Clause literals = RegexCompiler.installed()
                    .compile(expression, false, Extent.ANYWHERE, true)
                    .required();
            return literals == null ? null : toQuery(literals);
        }

        /** The tree of an expression's literals has no negation. */
        private static Query toQuery(Clause clause) {
            if (clause instanceof Clause.Junction junction) {
                List<Query> parts = junction.clauses().stream()
                        .map(LiteralsOfRegex::toQuery)
                        .toList();
                return junction.all() ? Query.allOf(parts) : Query.anyOf(parts);
            }
            Leaf leaf = (Leaf) clause;
            Query.Builder query = Query.builder().ignoreCase(leaf.ignoresCase(false));
            leaf.patterns().forEach(literal -> query.pattern(new String(literal.bytes(), UTF_8)));
            return query.build();
        }

        @Override
        public Query query() {
            return requireNonNull(required());
        }
    }

    record Not(TextFilter negated) implements TextFilter {
        @Override
        public Query query() {
            return Query.not(negated.query());
        }
    }

    record AllOf(List<TextFilter> parts) implements TextFilter {
        @Override
        public Query query() {
            return Query.allOf(parts.stream().map(TextFilter::query).toList());
        }
    }

    record AnyOf(List<TextFilter> parts) implements TextFilter {
        @Override
        public Query query() {
            return Query.anyOf(parts.stream().map(TextFilter::query).toList());
        }
    }

    static TextFilter allOf(List<TextFilter> demands) {
        List<TextFilter> parts = demands.stream()
                .flatMap(demand -> (demand instanceof AllOf all ? all.parts() : List.of(demand)).stream())
                .distinct()
                .toList();
        return parts.size() == 1 ? parts.getFirst() : new AllOf(parts);
    }

    /** Literals that are compared alike become one set, which a shard searches for in one pass. */
    static TextFilter anyOf(List<TextFilter> alternatives) {
        Map<Comparison, Set<UTF8String>> sets = new EnumMap<>(Comparison.class);
        List<TextFilter> parts = new ArrayList<>();
        for (TextFilter alternative : alternatives) {
            for (TextFilter part : alternative instanceof AnyOf any ? any.parts() : List.of(alternative)) {
                if (part instanceof Literals(List<UTF8String> patterns, Comparison comparison)) {
                    sets.computeIfAbsent(comparison, _ -> new LinkedHashSet<>()).addAll(patterns);
                } else {
                    parts.add(part);
                }
            }
        }
        sets.forEach((comparison, patterns) -> parts.add(new Literals(List.copyOf(patterns), comparison)));
        return parts.size() == 1 ? parts.getFirst() : new AnyOf(parts);
    }
}
