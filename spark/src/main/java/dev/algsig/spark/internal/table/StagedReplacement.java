package dev.algsig.spark.internal.table;

import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.execution.CommandExecutionMode;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.command.SaveAsV1TableCommand;
import org.apache.spark.sql.execution.datasources.v2.V2CommandExec;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Replaces a table of Spark's catalog only once its successor is complete.
 *
 * <p>Spark itself drops the old table, with its files, and then runs the query, which may fail. This plan runs the same statement for
 * a table of a temporary name. If that succeeds, it drops the old table and gives the new one its name.
 */
public final class StagedReplacement extends V2CommandExec {
    private static final long serialVersionUID = 1;

    private final TableIdentifier table;

    /** Gives the statement with another name for its table. */
    private final transient Function<String, LogicalPlan> statement;

    /** Spark copies a plan by passing its {@link #productElement}s to a public constructor. */
    public StagedReplacement(TableIdentifier table, Function<String, LogicalPlan> statement) {
        this.table = table;
        this.statement = statement;
    }

    public static StagedReplacement of(CatalogTable old, ReplaceTableAsSelect replace) {
        return new StagedReplacement(
                old.identifier(),
                name -> new ReplaceTableAsSelect(
                        renamed(replace.name(), name),
                        replace.partitioning(),
                        replace.query(),
                        replace.tableSpec(),
                        replace.writeOptions(),
                        /* orCreate= */ true,
                        replace.isAnalyzed()));
    }

    public static StagedReplacement of(CatalogTable old, ReplaceTable replace) {
        return new StagedReplacement(
                old.identifier(),
                name -> new ReplaceTable(
                        renamed(replace.name(), name),
                        replace.columns(),
                        replace.partitioning(),
                        replace.tableSpec(),
                        /* orCreate= */ true));
    }

    public static StagedReplacement of(CatalogTable old, SaveAsV1TableCommand save) {
        return new StagedReplacement(
                old.identifier(),
                name -> new SaveAsV1TableCommand(
                        renamed(save.tableDesc(), sibling(old.identifier(), name)), save.mode(), save.query()));
    }

    private static ResolvedIdentifier renamed(LogicalPlan table, String name) {
        ResolvedIdentifier resolved = (ResolvedIdentifier) table;
        return new ResolvedIdentifier(
                resolved.catalog(), Identifier.of(resolved.identifier().namespace(), name), resolved.output());
    }

    /** The class has over twenty fields, and more in each release of Spark, so no call to its constructor would fit them all. */
    private static CatalogTable renamed(CatalogTable table, TableIdentifier name) {
        Object[] fields = new Object[table.productArity()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = table.productElement(i) instanceof TableIdentifier ? name : table.productElement(i);
        }
        try {
            return (CatalogTable) CatalogTable.class.getConstructors()[0].newInstance(fields);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("algsig does not fit this release of Spark", e);
        }
    }

    private static TableIdentifier sibling(TableIdentifier table, String name) {
        return new TableIdentifier(name, table.database(), table.catalog());
    }

    @Override
    public Seq<InternalRow> run() {
        TableIdentifier staged =
                sibling(table, "algsig_staged_" + UUID.randomUUID().toString().replace("-", ""));
        try {
            session()
                    .sessionState()
                    .executePlan(statement.apply(staged.table()), CommandExecutionMode.ALL())
                    .assertCommandExecuted();
        } catch (Exception e) {
            discard(staged, e);
            throw e;
        }
        try {
            swapIn(staged);
        } catch (Exception e) {
            throw new IllegalStateException(
                    "the new rows were written to the table " + staged + ", but giving it the name " + table
                            + " has failed: " + e.getMessage(),
                    e);
        }
        return none();
    }

    /** Spark's file formats leave a managed table's folder behind when they fail. */
    private void discard(TableIdentifier staged, Exception failure) {
        try {
            session().sql("DROP TABLE IF EXISTS " + staged.quotedString());
            Path folder = new Path(session().sessionState().catalog().defaultTablePath(staged));
            folder.getFileSystem(session().sessionState().newHadoopConf()).delete(folder, true);
        } catch (Exception e) {
            failure.addSuppressed(e);
        }
    }

    private void swapIn(TableIdentifier staged) {
        SessionCatalog catalog = session().sessionState().catalog();
        CatalogTable written = catalog.getTempViewOrPermanentTableMetadata(staged);
        session().sql("DROP TABLE IF EXISTS " + table.quotedString());
        catalog.renameTable(staged, table);
        if (written.tracksPartitionsInCatalog()
                && !written.partitionColumnNames().isEmpty()) {
            // Spark's built-in catalog moves the folder, but goes on listing the partitions in the old one.
            session().sql("REPAIR TABLE " + table.quotedString() + " SYNC PARTITIONS");
        }
    }

    @Override
    public String simpleString(int maxFields) {
        return nodeName() + " " + table;
    }

    private static <T> Seq<T> none() {
        return CollectionConverters.asScala(List.<T>of()).toSeq();
    }

    // What follows is what Scala would generate for a plan without children.

    @Override
    public Seq<Attribute> output() {
        return none();
    }

    @Override
    public Seq<SparkPlan> children() {
        return none();
    }

    @Override
    public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
        return this;
    }

    @Override
    public int productArity() {
        return 2;
    }

    @Override
    public Object productElement(int index) {
        return index == 0 ? table : statement;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof StagedReplacement;
    }
}
