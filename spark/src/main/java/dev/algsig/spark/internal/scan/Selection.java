package dev.algsig.spark.internal.scan;

import dev.algsig.match.Query;
import dev.algsig.spark.internal.scan.TextFilter.Comparison;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.TimeRange;
import dev.algsig.spark.internal.table.SourceOptions;
import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a task takes from its shards.
 *
 * @param text what a record's text must pass, or null for nothing. A null text passes no filter
 * @param everyMatch whether each match of the filter gives a row, and not each record
 * @param limit the most rows that a task need give
 */
public record Selection(@Nullable TextFilter text, boolean everyMatch, TimeRange times, long limit)
        implements Serializable {
    static final Selection ALL = new Selection(null, false, TimeRange.ALL, Long.MAX_VALUE);

    /** Returns the matches that the options ask for, or else all records. */
    public static Selection of(SourceOptions options) {
        return options.patterns()
                .map(patterns -> matchesOf(patterns, options.ignoresCase()))
                .orElse(ALL);
    }

    private static Selection matchesOf(List<String> patterns, boolean ignoreCase) {
        // The driver refuses what a query would: too much, or a lone surrogate, which Spark would turn into '?'.
        patterns.forEach(Query.builder()::pattern);
        TextFilter literals = new TextFilter.Literals(
                patterns.stream().map(UTF8String::fromString).toList(),
                ignoreCase ? Comparison.CONTAINS_IN_ANY_CASE : Comparison.CONTAINS);
        return new Selection(literals, true, TimeRange.ALL, Long.MAX_VALUE);
    }

    Selection passing(TextFilter filter) {
        return new Selection(filter, everyMatch, times, limit);
    }

    Selection within(TimeRange range) {
        return new Selection(text, everyMatch, times.intersect(range), limit);
    }

    Selection first(long rows) {
        return new Selection(text, everyMatch, times, Math.min(limit, rows));
    }

    boolean hasTimes() {
        return !times.equals(TimeRange.ALL);
    }

    /** Tells whether some records may be left out, other than by the limit. */
    boolean isFiltered() {
        return text != null || hasTimes();
    }

    boolean mayBeIn(Shard shard) {
        return !hasTimes() || !times.intersect(shard.times()).isEmpty();
    }

    /** Returns the patterns whose matches give rows. */
    List<UTF8String> patterns() {
        return everyMatch && text instanceof TextFilter.Literals literals ? literals.patterns() : List.of();
    }

    Query query() {
        return text == null ? Query.allOf(List.of()) : text.query();
    }

    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(", ");
        words.add(text == null ? "no search" : (everyMatch ? "matches of " : "search for ") + query());
        if (hasTimes()) {
            words.add(times.toString());
        }
        if (limit < Long.MAX_VALUE) {
            words.add("limit " + limit);
        }
        return words.toString();
    }
}
