package dev.algsig.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableManifest;
import dev.algsig.spark.internal.table.TableSchema;
import dev.algsig.spark.internal.table.Transaction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.errors.QueryCompilationErrors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;

/**
 * A write of some rows: the table's schema, and the column of the rows that fills each of its columns.
 *
 * <p>Spark refuses its default mode, and {@code ignore}, to a table that offers batch writes and has no catalog. For a
 * table that offers none, it passes the mode and the rows to the provider. So the rows of every write come here first, and
 * go on to a {@link WritableTable} with the mode as an option.
 */
record Save(TableSchema schema, List<Column> sources) {
    static void run(Dataset<Row> rows, SaveMode mode, SourceOptions options) throws IOException {
        TableFolder folder = options.folder(rows.sparkSession());
        if (Transaction.onlyCreates(mode) && folder.isTaken()) {
            if (mode == SaveMode.ErrorIfExists) {
                // What Spark's own formats throw. Java takes it for a checked exception.
                Platform.throwException(QueryCompilationErrors.outputPathAlreadyExistsError(folder.path()));
            }
            return;
        }
        // INSERT OVERWRITE replaces a table's rows, and leaves what its columns are for.
        Optional<TableSchema> kept = folder.versions()
                .latest()
                .map(TableManifest::schema)
                .filter(table -> mode == SaveMode.Append || (options.isOfCatalog() && table.hasColumns(rows.schema())));
        Save save = plan(rows.schema(), kept, options);
        rows.select(save.sources.toArray(Column[]::new))
                .write()
                .format(ReplaceGuard.PROVIDER)
                .options(options.given().asCaseSensitiveMap())
                .option(SourceOptions.SAVE_MODE, mode.name())
                .option("textColumn", save.schema.label(save.schema.text()))
                .option("nameColumn", save.schema.label(save.schema.name()))
                .option("timeColumn", save.schema.label(save.schema.time()))
                .mode(SaveMode.Append)
                .save();
    }

    /** Refuses columns and options that {@link #run} would refuse for a new table. */
    static void check(StructType rows, SourceOptions options) {
        var _ = plan(rows, Optional.empty(), options);
        var _ = options.settings(Optional.empty());
        var _ = options.shardBytes();
        var _ = options.retention();
    }

    private static Save plan(StructType rows, Optional<TableSchema> kept, SourceOptions options) {
        boolean renames = kept.map(TableSchema.NAME_AND_TEXT::isLike).orElseGet(() -> !options.keepsColumns());
        Optional<Save> renamed = renames ? asNameAndText(rows, options) : Optional.empty();
        return renamed.orElseGet(() -> byName(
                rows, kept.map(table -> table.with(options)).orElseGet(() -> TableSchema.choose(rows, options))));
    }

    /** Rows that are just a text, or a text and a name, give the columns "name" and "text", as programs for 1.0 expect. */
    private static Optional<Save> asNameAndText(StructType rows, SourceOptions options) {
        Optional<Integer> text = TableSchema.find(
                rows,
                options.textColumn().orElse(rows.size() == 1 ? rows.apply(0).name() : "text"));
        Optional<Integer> name = TableSchema.find(rows, options.nameColumn().orElse("name"))
                .filter(ordinal -> !text.equals(Optional.of(ordinal)));
        if (text.isEmpty()
                || rows.size() != (name.isPresent() || options.nameColumn().isPresent() ? 2 : 1)
                || (rows.size() == 2 && name.isEmpty())
                || options.timeColumn().isPresent()
                || !List.of(rows.fields()).stream().map(StructField::dataType).allMatch(TableSchema::isPlainString)) {
            return Optional.empty();
        }
        Column names = name.map(ordinal -> column(rows.apply(ordinal)))
                .orElseGet(() -> lit(null).cast(DataTypes.StringType));
        return Optional.of(new Save(
                TableSchema.NAME_AND_TEXT,
                List.of(names.as("name"), column(rows.apply(text.get())).as("text"))));
    }

    private static Save byName(StructType rows, TableSchema table) {
        StructType given = TableSchema.stored(rows);
        List<Column> sources = new ArrayList<>();
        for (StructField column : table.columns().fields()) {
            TableSchema.find(given, column.name())
                    .map(given::apply)
                    .filter(source -> DataType.equalsIgnoreNullability(source.dataType(), column.dataType()))
                    .ifPresent(source -> sources.add(column(source).as(column.name(), column.metadata())));
        }
        if (sources.size() != table.columns().size() || sources.size() != given.size()) {
            throw new IllegalArgumentException(
                    "the table has " + table.columns().toDDL() + ", so rows of " + given.toDDL()
                            + " cannot be appended; only an overwrite changes the columns");
        }
        return new Save(table, sources);
    }

    private static Column column(StructField field) {
        return col("`" + field.name().replace("`", "``") + "`");
    }
}
