package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.scan.TextConditions.Demand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.internal.connector.SupportsPushDownCatalystFilters;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Narrows a scan to the columns that a query needs, and to the records that its conditions and its limit allow.
 *
 * <p>It takes Catalyst's own expressions, as Spark's file sources do. The public predicates have no {@code LIKE}, so
 * through them a pattern as plain as {@code '%user\_id%'} would read the whole table.
 */
public final class Pushdown
        implements SupportsPushDownCatalystFilters, SupportsPushDownRequiredColumns, SupportsPushDownLimit {
    private ShardScan scan;

    public Pushdown(ShardScan scan) {
        this.scan = scan;
    }

    /** Returns the conditions that Spark must still test. */
    @Override
    public Seq<Expression> pushFilters(Seq<Expression> given) {
        List<Expression> conditions = CollectionConverters.asJava(given);
        TimeConditions times =
                new TimeConditions(scan.schema().label(scan.schema().time()));
        conditions.forEach(condition -> scan = scan.selecting(scan.selection().within(times.of(condition))));
        return scan.selection().text() == null
                ? CollectionConverters.asScala(pushText(conditions)).toList()
                : given;
    }

    private List<Expression> pushText(List<Expression> conditions) {
        TextConditions text = new TextConditions(
                scan.schema().label(scan.schema().text()),
                scan.parts().stream()
                        .allMatch(part -> part.manifest().settings().symbolBits() == 8));
        List<TextFilter> filters = new ArrayList<>();
        List<Expression> left = new ArrayList<>();
        for (Expression condition : conditions) {
            Optional<Demand> demand = text.of(condition);
            demand.ifPresent(known -> filters.add(known.filter()));
            // Spark adds the test for null by itself. Whatever passes a filter passes that, and without it the text may
            // go unread.
            if (demand.filter(Demand::exact).isEmpty()
                    && !(condition instanceof IsNotNull test && text.isText(test.child()))) {
                left.add(condition);
            }
        }
        if (filters.isEmpty() || !isWithinLimits(TextFilter.allOf(filters))) {
            return conditions;
        }
        scan = scan.selecting(scan.selection().passing(TextFilter.allOf(filters)));
        return left;
    }

    /** A query has limits on its depth and size, which Spark's conditions do not. */
    private static boolean isWithinLimits(TextFilter filter) {
        try {
            var _ = filter.query();
            return true;
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    /** Spark only logs these. A plan shows the search in the scan's description. */
    @Override
    public Predicate[] pushedFilters() {
        return new Predicate[0];
    }

    /** Spark offers a limit only if it has no condition left to test. It applies the limit again to all tasks' rows. */
    @Override
    public boolean pushLimit(int limit) {
        scan = scan.selecting(scan.selection().first(limit));
        return true;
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
