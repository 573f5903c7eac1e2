package dev.algsig.spark;

import dev.algsig.match.Query;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * What tasks look for in each shard.
 *
 * @param everyMatch whether each match gives a row, and not each record with a match
 */
record Search(List<UTF8String> patterns, boolean ignoreCase, boolean everyMatch) implements Serializable {
    private static final int PATTERNS_SHOWN = 5;

    static Search forRecords(List<UTF8String> anyOf) {
        return new Search(anyOf, false, false);
    }

    static Search forMatches(List<String> patterns, boolean ignoreCase) {
        // The driver refuses what a query would: too much, or a lone surrogate, which Spark would turn into '?'.
        patterns.forEach(Query.builder()::pattern);
        return new Search(patterns.stream().map(UTF8String::fromString).toList(), ignoreCase, true);
    }

    Query query() {
        Query.Builder query = Query.builder().ignoreCase(ignoreCase);
        for (UTF8String pattern : patterns) {
            if (pattern.isValid()) {
                query.pattern(pattern.toString());
            } else {
                query.pattern(pattern.getBytes());
            }
        }
        return query.build();
    }

    @Override
    public String toString() {
        return (everyMatch ? "matches of " : "text contains any of ")
                + patterns.subList(0, Math.min(PATTERNS_SHOWN, patterns.size()))
                + (patterns.size() > PATTERNS_SHOWN ? " and " + (patterns.size() - PATTERNS_SHOWN) + " more" : "");
    }
}
