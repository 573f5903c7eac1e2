package dev.algsig.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.internal.connector.SupportsPushDownCatalystFilters;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Narrows a scan to the columns that a query needs, and to the records that its most selective condition allows.
 *
 * <p>It takes Catalyst's own expressions, as Spark's file sources do. The public predicates have no {@code LIKE}, so
 * through them a pattern as plain as {@code '%user\_id%'} would read the whole table.
 */
final class Pushdown implements SupportsPushDownCatalystFilters, SupportsPushDownRequiredColumns {
    private record Candidate(Expression condition, TextFilter filter) {}

    private ShardScan scan;

    Pushdown(ShardScan scan) {
        this.scan = scan;
    }

    /** Returns the conditions that Spark must still test. */
    @Override
    public Seq<Expression> pushFilters(Seq<Expression> conditions) {
        if (scan.search().isPresent()) {
            return conditions;
        }
        List<Expression> left = new ArrayList<>(CollectionConverters.asJava(conditions));
        Optional<Candidate> best = left.stream()
                .flatMap(condition -> TextFilter.of(condition).map(filter -> new Candidate(condition, filter)).stream())
                .filter(candidate -> candidate.filter().suits(scan.table().settings()))
                .max(Comparator.comparing(Candidate::filter, TextFilter.BY_SELECTIVITY));
        if (best.isEmpty()) {
            return conditions;
        }
        scan = scan.searching(Search.forRecords(best.get().filter().anyOf()));
        if (best.get().filter().exact()) {
            left.remove(best.get().condition());
        }
        // Spark adds this test by itself. A record with a match passes it, and without it the text may go unread.
        left.removeIf(condition -> condition instanceof IsNotNull test && TextFilter.isText(test.child()));
        return CollectionConverters.asScala(left).toList();
    }

    /** Spark only logs these. A plan shows the search in the scan's description. */
    @Override
    public Predicate[] pushedFilters() {
        return new Predicate[0];
    }

    @Override
    public void pruneColumns(StructType required) {
        scan = scan.reading(required);
    }

    @Override
    public Scan build() {
        return scan;
    }
}
