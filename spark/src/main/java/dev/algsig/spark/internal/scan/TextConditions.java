package dev.algsig.spark.internal.scan;

import dev.algsig.match.Query;
import dev.algsig.spark.internal.scan.TextFilter.Comparison;
import dev.algsig.spark.internal.table.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Contains;
import org.apache.spark.sql.catalyst.expressions.EndsWith;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.LikeAll;
import org.apache.spark.sql.catalyst.expressions.LikeAny;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Lower;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.RLike;
import org.apache.spark.sql.catalyst.expressions.StartsWith;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Works out what Spark's conditions demand of the text. The one rule is that a demand passes every row for which its
 * condition is true. No such row has a null text, since each test that is understood here is null for one.
 *
 * @param column the name of the text's column
 * @param findsBytes whether the shards can find half a character, as Spark does. Those of 16 bits cannot
 */
record TextConditions(String column, boolean findsBytes) {
    /** A filter, and whether it passes no other rows than its condition, so that Spark need not test them again. */
    record Demand(TextFilter filter, boolean exact) {
        Demand loosened() {
            return new Demand(filter, false);
        }
    }

    private static final char REPLACEMENT = '\uFFFD';

    Optional<Demand> of(Expression condition) {
        return of(condition, true);
    }

    /** A test is false for the rows that its filter rejects only if that is exact, so negations move down to the tests. */
    private Optional<Demand> of(Expression condition, boolean outcome) {
        return switch (condition) {
            case Not not -> of(not.child(), !outcome);
            case And both -> junction(outcome, Stream.of(of(both.left(), outcome), of(both.right(), outcome)));
            case Or either -> junction(!outcome, Stream.of(of(either.left(), outcome), of(either.right(), outcome)));
            default ->
                outcome
                        ? ofTest(condition)
                        : ofTest(condition)
                                .filter(Demand::exact)
                                .map(demand -> new Demand(new TextFilter.Not(demand.filter()), true));
        };
    }

    private Optional<Demand> ofTest(Expression condition) {
        return switch (condition) {
            case Contains test -> compare(test.left(), Comparison.CONTAINS, value(test.right()));
            case StartsWith test -> part(test.left(), value(test.right()));
            case EndsWith test -> part(test.left(), value(test.right()));
            case EqualTo test ->
                compare(test.left(), Comparison.EQUALS, value(test.right()))
                        .or(() -> compare(test.right(), Comparison.EQUALS, value(test.left())));
            case In test -> any(stream(test.list()).map(item -> compare(test.value(), Comparison.EQUALS, value(item))));
            case InSet test -> any(stream(test.hset()).map(item -> compare(test.child(), Comparison.EQUALS, item)));
            case Like test -> like(test.left(), value(test.right()), test.escapeChar());
            case LikeAny test -> any(stream(test.patterns()).map(pattern -> like(test.child(), pattern, '\\')));
            case LikeAll test -> all(stream(test.patterns()).map(pattern -> like(test.child(), pattern, '\\')));
            case RLike test
            when isText(test.left()) && value(test.right()) instanceof UTF8String expression ->
                regex(expression.toString());
            default -> Optional.empty();
        };
    }

    /** Under any other collation Spark wraps the column in a cast. */
    boolean isText(Expression expression) {
        return expression instanceof Attribute attribute
                && attribute.name().equalsIgnoreCase(column)
                && TableSchema.isPlainString(attribute.dataType());
    }

    private static @Nullable Object value(Expression expression) {
        return expression instanceof Literal literal ? literal.value() : null;
    }

    /** Spark has already turned {@code ILIKE} into a test of the text's {@code lower}. */
    private Optional<Demand> compare(Expression subject, Comparison comparison, @Nullable Object value) {
        if (!(value instanceof UTF8String pattern)
                || pattern.numBytes() == 0
                || pattern.numBytes() > Query.MAX_PATTERN_BYTES) {
            return Optional.empty();
        }
        if (subject instanceof Lower lower && isText(lower.child())) {
            return all(
                    LowerCase.demands(pattern.toString()).stream().map(piece -> Optional.of(new Demand(piece, false))));
        }
        return isText(subject) && (findsBytes || pattern.isValid())
                ? Optional.of(new Demand(new TextFilter.Literals(List.of(pattern), comparison), true))
                : Optional.empty();
    }

    /** Returns the demand of a test that needs a value to occur, and more. */
    private Optional<Demand> part(Expression subject, @Nullable Object value) {
        return compare(subject, Comparison.CONTAINS, value).map(Demand::loosened);
    }

    /**
     * Demands every run of plain characters. Spark has already made {@code contains} of the simplest patterns. The rest it
     * matches against decoded text, in which U+FFFD also stands for malformed bytes, so that ends a run too.
     */
    private Optional<Demand> like(Expression subject, @Nullable Object value, char escape) {
        if (!(value instanceof UTF8String given)) {
            return Optional.empty();
        }
        String pattern = given.toString();
        List<StringBuilder> runs = new ArrayList<>(List.of(new StringBuilder()));
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            boolean escaped = c == escape;
            if (escaped) {
                if (++i == pattern.length() || ("%_" + escape).indexOf(pattern.charAt(i)) < 0) {
                    return Optional.empty(); // Spark reports it.
                }
                c = pattern.charAt(i);
            }
            if (c == REPLACEMENT || (!escaped && (c == '%' || c == '_'))) {
                runs.add(new StringBuilder());
            } else {
                runs.getLast().append(c);
            }
        }
        return all(runs.stream().map(run -> part(subject, UTF8String.fromString(run.toString()))));
    }

    private static Optional<Demand> regex(String expression) {
        try {
            var _ = Pattern.compile(expression);
            TextFilter.LiteralsOfRegex literals = new TextFilter.LiteralsOfRegex(expression);
            return literals.required() == null ? Optional.empty() : Optional.of(new Demand(literals, false));
        } catch (IllegalArgumentException _) {
            // Spark reports an expression that is wrong, and matches one that only algsig refuses.
            return Optional.empty();
        }
    }

    private static Optional<Demand> all(Stream<Optional<Demand>> parts) {
        return junction(true, parts);
    }

    private static Optional<Demand> any(Stream<Optional<Demand>> parts) {
        return junction(false, parts);
    }

    /** A part that is not understood may be true of any row. So "all" can do without it, and "any" cannot. */
    private static Optional<Demand> junction(boolean all, Stream<Optional<Demand>> parts) {
        List<Optional<Demand>> given = parts.toList();
        List<Demand> known = given.stream().flatMap(Optional::stream).toList();
        boolean complete = known.size() == given.size();
        if (known.isEmpty() || !(all || complete)) {
            return Optional.empty();
        }
        List<TextFilter> filters = known.stream().map(Demand::filter).toList();
        return Optional.of(new Demand(
                all ? TextFilter.allOf(filters) : TextFilter.anyOf(filters),
                complete && known.stream().allMatch(Demand::exact)));
    }

    private static <T> Stream<T> stream(scala.collection.Iterable<T> items) {
        return CollectionConverters.asJavaCollection(items).stream();
    }
}
