package dev.algsig.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.errors.QueryCompilationErrors;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;

/**
 * {@code DataFrameWriter.save}, in any mode.
 *
 * <p>Spark refuses its default mode, and {@code ignore}, to a table that offers batch writes and has no catalog. For a
 * table that offers none, it passes the mode and the rows to the provider. So the rows come here first, and go on to a
 * {@link WritableTable} with the mode as an option.
 */
final class Save {
    private Save() {}

    static void run(Dataset<Row> rows, SaveMode mode, SourceOptions options) throws IOException {
        TableFolder folder = options.folder(rows.sparkSession());
        if (Transaction.onlyCreates(mode) && folder.isTaken()) {
            if (mode == SaveMode.ErrorIfExists) {
                // What Spark's own formats throw. Java takes it for a checked exception.
                Platform.throwException(QueryCompilationErrors.outputPathAlreadyExistsError(folder.path()));
            }
            return;
        }
        rows.select(nameAndText(rows.schema(), options))
                .write()
                .format(ReplaceGuard.PROVIDER)
                .options(options.given().asCaseSensitiveMap())
                .option(SourceOptions.SAVE_MODE, mode.name())
                .mode(SaveMode.Append)
                .save();
    }

    /** Refuses columns and options that {@link #run} would refuse. */
    static void check(StructType schema, SourceOptions options) {
        var _ = nameAndText(schema, options);
        var _ = options.settings(ShardSettings.DEFAULTS);
        var _ = options.shardBytes();
        var _ = options.retention();
    }

    private static Column[] nameAndText(StructType schema, SourceOptions options) {
        List<StructField> left = new ArrayList<>(List.of(schema.fields()));
        String textLabel =
                options.textColumn().orElse(left.size() == 1 ? left.getFirst().name() : "text");
        Column text = take(left, textLabel, "textColumn");
        Column name = left.isEmpty() && options.nameColumn().isEmpty()
                ? lit(null).cast(DataTypes.StringType)
                : take(left, options.nameColumn().orElse("name"), "nameColumn");
        if (!left.isEmpty()) {
            throw new IllegalArgumentException("algsig stores a name and a text, and would lose the columns "
                    + labels(left) + "; drop them first");
        }
        return new Column[] {name.as(TableColumn.NAME.label()), text.as(TableColumn.TEXT.label())};
    }

    private static Column take(List<StructField> fields, String label, String option) {
        StructField field = fields.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(label))
                .min(Comparator.comparing(candidate -> !candidate.name().equals(label)))
                .orElseThrow(() -> new IllegalArgumentException("there is no column '" + label + "' among "
                        + labels(fields) + "; choose one with the option " + option));
        // Another collation would be lost, and filters would then answer differently.
        if (!(field.dataType() instanceof StringType type && type.isUTF8BinaryCollation())) {
            throw new IllegalArgumentException("the column '" + field.name() + "' is "
                    + field.dataType().sql() + "; cast it to STRING, with the collation UTF8_BINARY");
        }
        fields.remove(field);
        return col("`" + field.name().replace("`", "``") + "`");
    }

    private static List<String> labels(List<StructField> fields) {
        return fields.stream().map(StructField::name).toList();
    }
}
