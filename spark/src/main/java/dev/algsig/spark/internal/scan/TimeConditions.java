package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.shard.TimeRange;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThan;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;

/**
 * Works out the range of times outside which a condition of Spark's is never true. {@link TimeRange#ALL} stands for no
 * demand, and alone admits a null.
 *
 * @param column the name of the time column, or empty if there is none
 */
record TimeConditions(String column) {
    TimeRange of(Expression condition) {
        return switch (condition) {
            case And both -> of(both.left()).intersect(of(both.right()));
            case Or either -> of(either.left()).span(of(either.right()));
            case EqualTo test -> ordered(test.left(), test.right()).intersect(ordered(test.right(), test.left()));
            case LessThan test -> ordered(test.left(), test.right());
            case LessThanOrEqual test -> ordered(test.left(), test.right());
            case GreaterThan test -> ordered(test.right(), test.left());
            case GreaterThanOrEqual test -> ordered(test.right(), test.left());
            default -> TimeRange.ALL;
        };
    }

    /** Returns the times for which one side is not after the other. */
    private TimeRange ordered(Expression earlier, Expression later) {
        if (isTime(earlier) && later instanceof Literal bound && bound.value() instanceof Long last) {
            return new TimeRange(Long.MIN_VALUE, last);
        }
        if (isTime(later) && earlier instanceof Literal bound && bound.value() instanceof Long first) {
            return new TimeRange(first, Long.MAX_VALUE);
        }
        return TimeRange.ALL;
    }

    private boolean isTime(Expression expression) {
        return expression instanceof Attribute attribute && attribute.name().equalsIgnoreCase(column);
    }
}
