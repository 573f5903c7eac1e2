package dev.algsig.spark;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.TableSpec;
import org.apache.spark.sql.catalyst.plans.logical.TableSpecBase;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.command.SaveAsV1TableCommand;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Refuses a write that would fail after Spark has dropped a catalog's table, while that table is still there.
 *
 * <p>Spark drops the old table and its data first, and only then shows the source the new columns. The one call that a
 * source gets before that is to its constructor. So the constructor adds this class to the session's planner, where it sees
 * each plan before it runs. It plans nothing itself.
 */
final class ReplaceGuard extends SparkStrategy {
    static final String PROVIDER = "dev.algsig.spark.AlgsigSource";

    /** The sessions of an application share their extensions, so each of these is guarded once. */
    private static final Set<SparkSessionExtensions> GUARDED = Collections.newSetFromMap(new WeakHashMap<>());

    /** Guards the active session, if there is one, and all others of its application. */
    static synchronized void install() {
        Option<SparkSession> active = SparkSession.getActiveSession().orElse(SparkSession::getDefaultSession);
        if (active.isDefined() && GUARDED.add(active.get().extensions())) {
            active.get().extensions().injectPlannerStrategy(_ -> new ReplaceGuard());
        }
    }

    @Override
    public Seq<SparkPlan> apply(LogicalPlan plan) {
        if (plan instanceof ReplaceTableAsSelect replace) {
            refuseIfTaken(replace.name(), replace.tableSpec());
        } else if (plan instanceof ReplaceTable replace
                && (!replace.partitioning().isEmpty() || !hasPath(replace.tableSpec()))) {
            refuseIfTaken(replace.name(), replace.tableSpec());
        } else if (plan instanceof SaveAsV1TableCommand save
                && isAlgsig(save.tableDesc().provider())) {
            // This is how Spark saves over a table of another format. It works, if the rows and the options are
            // acceptable.
            CatalogTable table = save.tableDesc();
            if (!table.partitionColumnNames().isEmpty() || table.bucketSpec().isDefined()) {
                throw new IllegalArgumentException("an algsig table has no partition columns or buckets");
            }
            Save.check(
                    save.query().schema(),
                    new SourceOptions(new CaseInsensitiveStringMap(
                            CollectionConverters.asJava(table.storage().properties()))));
        }
        return CollectionConverters.asScala(List.<SparkPlan>of()).toSeq();
    }

    private static void refuseIfTaken(LogicalPlan name, TableSpecBase spec) {
        if (isAlgsig(spec.provider())
                && name instanceof ResolvedIdentifier table
                && table.catalog() instanceof TableCatalog catalog
                && catalog.tableExists(table.identifier())) {
            throw new IllegalArgumentException("algsig cannot replace the table " + table.identifier()
                    + ", which is left as it was; drop it first, or overwrite its folder with save(path)");
        }
    }

    private static boolean isAlgsig(Option<String> provider) {
        return provider.isDefined()
                && (provider.get().equalsIgnoreCase("algsig") || provider.get().equals(PROVIDER));
    }

    private static boolean hasPath(TableSpecBase spec) {
        return spec.location().isDefined()
                || (spec instanceof TableSpec resolved && resolved.options().contains("path"));
    }
}
