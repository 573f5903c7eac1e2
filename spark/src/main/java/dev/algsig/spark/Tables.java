package dev.algsig.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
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
            options.folder(SparkSession.active()).requireTable();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        return TableColumn.schema(options.patterns().isPresent());
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        if (partitioning.length > 0) {
            throw new IllegalArgumentException("an algsig table has no partition columns; write a table for each part");
        }
        SourceOptions options = new SourceOptions(new CaseInsensitiveStringMap(properties));
        SparkSession session = SparkSession.active();
        try {
            TableFolder folder = options.folder(session);
            Optional<SaveMode> mode = options.saveMode();
            return mode.isPresent()
                    ? new WritableTable(session, folder, options, mode.get())
                    : new ReadableTable(session, folder, folder.versions().latest(), options, schema);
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
        try {
            Save.run(
                    rows,
                    mode,
                    new SourceOptions(new CaseInsensitiveStringMap(CollectionConverters.asJava(parameters))));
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
                return TableColumn.schema(false);
            }
        };
    }
}
