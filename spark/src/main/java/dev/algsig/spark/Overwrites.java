package dev.algsig.spark;

import dev.algsig.spark.internal.table.StagedReplacement;
import dev.algsig.spark.internal.table.TableFolder;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTableType;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.connector.catalog.CatalogV2Util;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.command.SaveAsV1TableCommand;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The statements by which Spark would delete an algsig table before its successor is written, in whatever format. Those that name
 * a table of the catalog become a {@link StagedReplacement}. Those that cannot be staged are refused.
 */
final class Overwrites {
    private Overwrites() {}

    /** Returns the safe plan for a statement, or nothing if Spark's own plan is safe. It throws if there is none. */
    static Optional<SparkPlan> plan(LogicalPlan plan) throws IOException {
        return switch (plan) {
            case ReplaceTableAsSelect replace ->
                replaced(
                                inSessionCatalog(replace.name()),
                                replace.tableSpec().location().map(Path::new),
                                replace.query())
                        .map(old -> StagedReplacement.of(old, replace));
            case ReplaceTable replace ->
                replaced(
                                inSessionCatalog(replace.name()),
                                replace.tableSpec().location().map(Path::new),
                                replace)
                        .map(old -> StagedReplacement.of(old, replace));
            case SaveAsV1TableCommand save
            when save.mode() == SaveMode.Overwrite ->
                replaced(
                                Optional.of(save.tableDesc().identifier()),
                                save.tableDesc().storage().locationUri().map(Path::new),
                                save.query())
                        .map(old -> StagedReplacement.of(old, save));
            case InsertIntoHadoopFsRelationCommand files
            when files.mode() == SaveMode.Overwrite -> {
                checkOverwrite(files);
                yield Optional.empty();
            }
            default -> Optional.empty();
        };
    }

    private static Optional<TableIdentifier> inSessionCatalog(LogicalPlan name) {
        return name instanceof ResolvedIdentifier resolved
                        && CatalogV2Util.isSessionCatalog(resolved.catalog())
                        && resolved.identifier().namespace().length == 1
                ? Optional.of(new TableIdentifier(
                        resolved.identifier().name(),
                        Option.apply(resolved.identifier().namespace()[0])))
                : Optional.empty();
    }

    /** Returns the algsig table of a name, if there is one, or refuses to replace it by this query's rows at this location. */
    private static Optional<CatalogTable> replaced(
            Optional<TableIdentifier> name, Option<Path> location, LogicalPlan query) throws IOException {
        SessionCatalog catalog = SparkSession.active().sessionState().catalog();
        Optional<CatalogTable> listed = name.map(catalog::qualifyIdentifier)
                .filter(catalog::tableExists)
                .map(catalog::getTempViewOrPermanentTableMetadata)
                .filter(table -> ReplaceGuard.isAlgsig(table.provider()));
        if (listed.isEmpty()) {
            return listed;
        }
        CatalogTable old = listed.get();
        Path folder = folderAt(new Path(old.location())).path();
        if (readsWithin(query, folder)) {
            throw new IllegalArgumentException("the new rows are read from the table " + old.identifier()
                    + ", so it is left as it was; save them under another name, or use INSERT OVERWRITE");
        }
        if (location.isDefined() && old.tableType().equals(CatalogTableType.MANAGED())) {
            Path next = folderAt(location.get()).path();
            if (isWithin(next, folder) || isWithin(folder, next)) {
                throw new IllegalArgumentException(
                        "replacing the table " + old.identifier() + " deletes its own folder " + folder
                                + ", so it is left as it was; give another location, or none");
            }
        }
        return listed;
    }

    /** Spark's file formats empty the folder before they run the query. */
    private static void checkOverwrite(InsertIntoHadoopFsRelationCommand files) throws IOException {
        TableFolder folder = TableFolder.at(
                files.outputPath(), SparkSession.active().sessionState().newHadoopConfWithOptions(files.options()));
        if (readsWithin(files.query(), folder.path()) || folder.holdsTable()) {
            throw new IllegalArgumentException(
                    folder.path() + " holds an algsig table, which " + files.fileFormat()
                            + " would delete before it writes, so it is left as it was; use the format algsig, or another folder");
        }
    }

    private static TableFolder folderAt(Path path) throws IOException {
        return TableFolder.at(path, SparkSession.active().sessionState().newHadoopConf());
    }

    /** Tells whether a query reads an algsig table that lies in a folder, or is that folder. */
    private static boolean readsWithin(LogicalPlan query, Path folder) {
        return Stream.concat(Stream.of(query), CollectionConverters.asJava(query.subqueriesAll()).stream())
                .flatMap(plan -> CollectionConverters.asJava(plan.collectLeaves()).stream())
                .map(leaf -> leaf instanceof DataSourceV2ScanRelation scan ? scan.relation() : leaf)
                .anyMatch(leaf -> leaf instanceof DataSourceV2Relation relation
                        && relation.table() instanceof ReadableTable read
                        && read.paths().stream().anyMatch(path -> isWithin(path, folder)));
    }

    private static boolean isWithin(Path path, Path folder) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent).anyMatch(folder::equals);
    }
}
