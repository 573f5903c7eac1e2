package dev.algsig.spark;

import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.analysis.ResolvedTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.plans.logical.AlterTableCommand;
import org.apache.spark.sql.catalyst.plans.logical.CreateTable;
import org.apache.spark.sql.catalyst.plans.logical.CreateTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.TableSpec;
import org.apache.spark.sql.catalyst.plans.logical.TableSpecBase;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTableAsSelectPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTablePlan;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.command.SaveAsV1TableCommand;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps a statement that fails from costing a table. It refuses what it can see will fail, while all is still as it was, and leaves
 * the safe replacing of an algsig table to {@link Overwrites}.
 *
 * <p>Spark drops an old table and its data first, and only then shows the source the new columns. The one call that a
 * source gets before that is to its constructor. So the constructor adds this class to the session's planner, where it sees
 * each plan before it runs.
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
        try {
            check(plan);
            return CollectionConverters.asScala(Overwrites.plan(plan).stream().toList())
                    .toSeq();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static void check(LogicalPlan plan) throws IOException {
        switch (plan) {
            case CreateTable create when isAlgsig(create.tableSpec()) -> checkColumns(create, create.tableSpec());
            case ReplaceTable replace when isAlgsig(replace.tableSpec()) -> checkColumns(replace, replace.tableSpec());
            case CreateTableAsSelect create when isAlgsig(create.tableSpec()) -> checkCreation(create);
            case ReplaceTableAsSelect replace when isAlgsig(replace.tableSpec()) -> checkReplacement(replace);
            case SaveAsV1TableCommand save when isAlgsig(save.tableDesc().provider()) -> checkConversion(save);
            case AlterTableCommand alter
            when alter.table() instanceof ResolvedTable altered && altered.table() instanceof ReadableTable ->
                checkAlteration(alter);
            default -> {}
        }
    }

    /** A table at a location of the user's may exist already, and then has settled what its columns are. */
    private static void checkColumns(V2CreateTablePlan plan, TableSpecBase spec) throws IOException {
        Tables.refusePartitions(!plan.partitioning().isEmpty());
        SourceOptions options = options(spec);
        if (!options.hasPath()) {
            Save.check(plan.tableSchema(), options);
        } else if (!plan.tableSchema().isEmpty() && options.patterns().isEmpty()) {
            SparkSession session = SparkSession.active();
            var _ = new ListedTable(session, options.folders(session), options, TableSchema.stored(plan.tableSchema()))
                    .readableSchema();
        }
    }

    /** Spark would change the catalog alone, which would then disagree with the shards. */
    private static void checkAlteration(AlterTableCommand alter) {
        for (TableChange change : CollectionConverters.asJava(alter.changes())) {
            if (change instanceof TableChange.AddColumn
                    || change instanceof TableChange.DeleteColumn
                    || change instanceof TableChange.RenameColumn
                    || change instanceof TableChange.UpdateColumnType) {
                throw new IllegalArgumentException(
                        "the columns of an algsig table cannot be altered; create a new table AS SELECT from it");
            }
        }
    }

    private static void checkCreation(CreateTableAsSelect create) throws IOException {
        // Spark itself reports, or ignores, a name that is taken.
        if (listed(create).isEmpty()) {
            Optional<TableFolder> folder = checkWrite(create, create.tableSpec(), create.writeOptions());
            if (folder.isPresent() && folder.get().isTaken()) {
                throw new IllegalArgumentException(folder.get().path() + " is not empty; to list the table that is"
                        + " there, use CREATE TABLE with its LOCATION and without AS SELECT");
            }
        }
    }

    private static void checkReplacement(ReplaceTableAsSelect replace) throws IOException {
        Optional<TableFolder> folder = checkWrite(replace, replace.tableSpec(), replace.writeOptions());
        if (folder.isPresent()) {
            folder.get().requireWritable();
        }
        if (listed(replace).filter(old -> !(old instanceof ReadableTable)).isPresent()) {
            throw new IllegalArgumentException("the table " + replace.tableName()
                    + " is of another format, so it is left as it was; drop it first");
        }
    }

    /** Checks the rows and the options, and returns the location if the statement gives one. */
    private static Optional<TableFolder> checkWrite(
            V2CreateTableAsSelectPlan plan, TableSpecBase spec, scala.collection.Map<String, String> ofWrite)
            throws IOException {
        Tables.refusePartitions(!plan.partitioning().isEmpty());
        SourceOptions options = options(spec).and(CollectionConverters.asJava(ofWrite));
        if (options.patterns().isPresent()) {
            throw new IllegalArgumentException(
                    "the option patterns is for reading, and a table that has it takes no rows");
        }
        Save.check(plan.query().schema(), options);
        return options.hasPath() ? Optional.of(options.folder(SparkSession.active())) : Optional.empty();
    }

    /** This is how Spark saves over a table of another format. It checks by itself that the rows do not come from there. */
    private static void checkConversion(SaveAsV1TableCommand save) {
        CatalogTable table = save.tableDesc();
        Tables.refusePartitions(
                !table.partitionColumnNames().isEmpty() || table.bucketSpec().isDefined());
        Save.check(
                save.query().schema(),
                new SourceOptions(new CaseInsensitiveStringMap(
                        CollectionConverters.asJava(table.storage().properties()))));
    }

    private static Optional<Table> listed(V2CreateTableAsSelectPlan plan) {
        try {
            return plan.name() instanceof ResolvedIdentifier name && name.catalog() instanceof TableCatalog catalog
                    ? Optional.of(catalog.loadTable(name.identifier()))
                    : Optional.empty();
        } catch (NoSuchTableException _) {
            return Optional.empty();
        }
    }

    /** Returns the options that the catalog will give the table. */
    private static SourceOptions options(TableSpecBase spec) {
        Map<String, String> options = new HashMap<>(CollectionConverters.asJava(spec.properties()));
        if (spec instanceof TableSpec resolved) {
            options.putAll(CollectionConverters.asJava(resolved.options()));
        }
        if (spec.location().isDefined()) {
            options.put("path", spec.location().get());
        }
        options.put(TableCatalog.PROP_PROVIDER, spec.provider().get());
        return new SourceOptions(new CaseInsensitiveStringMap(options));
    }

    private static boolean isAlgsig(TableSpecBase spec) {
        return isAlgsig(spec.provider());
    }

    static boolean isAlgsig(Option<String> provider) {
        return provider.isDefined()
                && (provider.get().equalsIgnoreCase("algsig") || provider.get().equals(PROVIDER));
    }
}
