package dev.algsig.spark;

import dev.algsig.match.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.StartsWith;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * What a condition of Spark's demands of the text: that it contain one of some patterns.
 *
 * @param exact whether the condition demands nothing else, so that Spark need not test it again
 */
record TextFilter(List<UTF8String> anyOf, boolean exact) {
    /** The shortest pattern decides whether the index can answer, and roughly how many rows will pass. */
    static final Comparator<TextFilter> BY_SELECTIVITY = Comparator.comparingInt(TextFilter::shortest)
            .thenComparingInt(filter -> -filter.anyOf.size())
            .thenComparing(TextFilter::exact);

    private static final char REPLACEMENT = '\uFFFD';

    /** Returns a filter that passes every row for which a condition is true, if there is one. */
    static Optional<TextFilter> of(Expression condition) {
        return switch (condition) {
            case Contains test when isText(test.left()) -> literal(test.right());
            case StartsWith test
            when isText(test.left()) -> literal(test.right()).map(TextFilter::loosened);
            case EndsWith test when isText(test.left()) -> literal(test.right()).map(TextFilter::loosened);
            case EqualTo test when isText(test.left()) -> literal(test.right()).map(TextFilter::loosened);
            case EqualTo test when isText(test.right()) -> literal(test.left()).map(TextFilter::loosened);
            case In test
            when isText(test.value()) ->
                any(stream(test.list()).map(TextFilter::literal)).map(TextFilter::loosened);
            case InSet test
            when isText(test.child()) ->
                any(stream(test.hset()).map(TextFilter::containing)).map(TextFilter::loosened);
            case Like test
            when isText(test.left()) && test.right() instanceof Literal pattern ->
                like(pattern.value(), test.escapeChar());
            case LikeAny test
            when isText(test.child()) -> any(stream(test.patterns()).map(pattern -> like(pattern, '\\')));
            case LikeAll test
            when isText(test.child()) -> all(stream(test.patterns()).map(pattern -> like(pattern, '\\')));
            case Or either -> any(Stream.of(of(either.left()), of(either.right())));
            case And both -> all(Stream.of(of(both.left()), of(both.right())));
            default -> Optional.empty();
        };
    }

    /** Under any other collation Spark wraps the column in a cast, and compares more than bytes. */
    static boolean isText(Expression expression) {
        return expression instanceof Attribute column
                && column.name().equals(TableColumn.TEXT.label())
                && column.dataType() instanceof StringType type
                && type.isUTF8BinaryCollation();
    }

    /** Spark compares bytes, so it finds half a character. A 16-bit store cannot. */
    boolean suits(ShardSettings settings) {
        return settings.symbolBits() == 8 || anyOf.stream().allMatch(UTF8String::isValid);
    }

    private static Optional<TextFilter> literal(Expression expression) {
        return expression instanceof Literal literal ? containing(literal.value()) : Optional.empty();
    }

    private static Optional<TextFilter> containing(@Nullable Object value) {
        return value instanceof UTF8String pattern
                        && pattern.numBytes() > 0
                        && pattern.numBytes() <= Query.MAX_PATTERN_BYTES
                ? Optional.of(new TextFilter(List.of(pattern), true))
                : Optional.empty();
    }

    /**
     * Takes the longest run of plain characters. Spark has already made {@code contains} of the simplest patterns. The
     * rest it matches against decoded text, in which U+FFFD also stands for malformed bytes, so that ends a run too.
     */
    private static Optional<TextFilter> like(@Nullable Object value, char escape) {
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
        return all(runs.stream().map(run -> containing(UTF8String.fromString(run.toString()))));
    }

    private static Optional<TextFilter> any(Stream<Optional<TextFilter>> alternatives) {
        List<Optional<TextFilter>> given = alternatives.toList();
        List<TextFilter> filters = given.stream().flatMap(Optional::stream).toList();
        if (filters.isEmpty() || filters.size() < given.size()) {
            return Optional.empty();
        }
        return Optional.of(new TextFilter(
                filters.stream()
                        .flatMap(filter -> filter.anyOf.stream())
                        .distinct()
                        .toList(),
                filters.stream().allMatch(TextFilter::exact)));
    }

    private static Optional<TextFilter> all(Stream<Optional<TextFilter>> demands) {
        return demands.flatMap(Optional::stream).max(BY_SELECTIVITY).map(TextFilter::loosened);
    }

    private static <T> Stream<T> stream(scala.collection.Iterable<T> items) {
        return CollectionConverters.asJavaCollection(items).stream();
    }

    private TextFilter loosened() {
        return new TextFilter(anyOf, false);
    }

    private int shortest() {
        return anyOf.stream().mapToInt(UTF8String::numBytes).min().orElseThrow();
    }
}
