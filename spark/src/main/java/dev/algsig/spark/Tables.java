package dev.algsig.spark;

import dev.algsig.spark.internal.scan.ColumnSource;
import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;

/** Finds, reads and saves tables for the {@code AlgsigSource}, which loads this class by name. */
final class Tables implements TableProvider, CreatableRelationProvider {
    Tables() {
        ReplaceGuard.install();
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap given) {
        SourceOptions options = new SourceOptions(given);
        try {
            List<TableFolder> folders = options.folders(SparkSession.active());
            for (TableFolder folder : folders) {
                folder.requireTable();
            }
            return ColumnSource.offered(
                    columns(folders.getFirst()), options.patterns().isPresent());
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static StructType columns(TableFolder folder) throws IOException {
        return folder.versions().latest().map(table -> table.schema().columns()).orElseGet(StructType::new);
    }

    static void refusePartitions(boolean partitioned) {
        if (partitioned) {
            throw new IllegalArgumentException(
                    "an algsig table has no partition columns or buckets; let its time column"
                            + " skip shards, or write a table for each part and load them together");
        }
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        refusePartitions(partitioning.length > 0);
        SourceOptions options = new SourceOptions(new CaseInsensitiveStringMap(properties));
        SparkSession session = SparkSession.active();
        try {
            Optional<SaveMode> mode = options.saveMode();
            if (mode.isPresent()) {
                return new WritableTable(
                        session, options.folder(session), TableSchema.choose(schema, options), options, mode.get());
            }
            if (options.isOfCatalog() && options.patterns().isEmpty()) {
                // While the catalog creates a table of its own, it has not chosen the path yet.
                return new ListedTable(
                        session, options.hasPath() ? options.folders(session) : List.of(), options, schema);
            }
            return new ReadableTable(session, options.folders(session), options, schema);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** Spark comes here to save, because a {@link ReadableTable} cannot be written. {@link Save} tells why. */
    @Override
    public BaseRelation createRelation(
            SQLContext context,
            SaveMode mode,
            scala.collection.immutable.Map<String, String> parameters,
            Dataset<Row> rows) {
        SourceOptions options =
                new SourceOptions(new CaseInsensitiveStringMap(CollectionConverters.asJava(parameters)));
        StructType columns;
        try {
            Save.run(rows, mode, options);
            columns = columns(options.folder(rows.sparkSession()));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        return new BaseRelation() {
            @Override
            public SQLContext sqlContext() {
                return context;
            }

            @Override
            public StructType schema() {
                return columns;
            }
        };
    }
}
