package dev.algsig.spark.internal.table;

import dev.algsig.spark.internal.shard.ColumnFile;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A table's columns, and which of them give its records their text, name and time. The text and the name are kept in a
 * shard's store alone. All other columns, the time among them, are in its {@link ColumnFile}.
 *
 * @param text the ordinal of the column that is searched
 * @param name the ordinal of the records' names, or {@link #NONE}
 * @param time the ordinal of the records' times, or {@link #NONE}
 */
public record TableSchema(StructType columns, int text, int name, int time) implements Serializable {
    static final int NONE = -1;

    /** The columns of every table of format 1. */
    public static final TableSchema NAME_AND_TEXT = new TableSchema(
            new StructType().add("name", DataTypes.StringType).add("text", DataTypes.StringType), 1, 0, NONE);

    public TableSchema {
        require(columns, text, TableSchema::isPlainString, "STRING, with the collation UTF8_BINARY");
        if (name != NONE) {
            require(columns, name, TableSchema::isPlainString, "STRING, with the collation UTF8_BINARY");
        }
        if (time != NONE) {
            require(columns, time, TableSchema::isTimestamp, "TIMESTAMP");
        }
        if (name == text) {
            throw new IllegalArgumentException(
                    "the column '" + columns.apply(text).name() + "' cannot be both the text and the name");
        }
    }

    /** Returns the schema of a new table, or refuses columns that it could not hold. */
    public static TableSchema choose(StructType rows, SourceOptions options) {
        StructType columns = stored(rows);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (StructField column : columns.fields()) {
            if (column.name().isEmpty() || !seen.add(column.name())) {
                throw new IllegalArgumentException(
                        "each column needs a name of its own, but they are " + List.of(columns.fieldNames()));
            }
        }
        int text = options.textColumn()
                .map(label -> ordinal(columns, label, "textColumn"))
                .orElseGet(() -> defaultText(columns));
        int name = text == NAME_AND_TEXT.text && NAME_AND_TEXT.hasColumns(columns) ? NAME_AND_TEXT.name : NONE;
        int time = ordinals(columns, TableSchema::isTimestamp).findFirst().orElse(NONE);
        TableSchema schema = new TableSchema(columns, text, name, time).with(options);
        ColumnFile.requireStorable(schema.others());
        return schema;
    }

    /** Returns this schema, changed by the options that are given. */
    public TableSchema with(SourceOptions options) {
        return new TableSchema(
                columns,
                options.textColumn()
                        .map(label -> ordinal(columns, label, "textColumn"))
                        .orElse(text),
                options.nameColumn()
                        .map(label -> ordinalOrNone(label, "nameColumn"))
                        .orElse(name),
                options.timeColumn()
                        .map(label -> ordinalOrNone(label, "timeColumn"))
                        .orElse(time));
    }

    /** Returns columns as a table has them: nullable, as in Parquet, and without the marks of Spark's analyzer. */
    public static StructType stored(StructType rows) {
        return new StructType(Arrays.stream(CharVarcharUtils.replaceCharVarcharWithStringInSchema(rows.asNullable())
                        .fields())
                .map(field -> {
                    MetadataBuilder kept = new MetadataBuilder().withMetadata(field.metadata());
                    CollectionConverters.asJava(field.metadata().map()).keySet().stream()
                            .filter(key -> key.startsWith("__"))
                            .forEach(kept::remove);
                    return new StructField(field.name(), field.dataType(), true, kept.build());
                })
                .toArray(StructField[]::new));
    }

    private static int defaultText(StructType columns) {
        int[] strings = ordinals(columns, StringType.class::isInstance).toArray();
        return Stream.of("text", "message")
                .flatMap(label -> find(columns, label).stream())
                .findFirst()
                .orElseGet(() -> strings.length == 1 ? strings[0] : ordinal(columns, "text", "textColumn"));
    }

    private static IntStream ordinals(StructType columns, Predicate<DataType> test) {
        return IntStream.range(0, columns.size())
                .filter(ordinal -> test.test(columns.apply(ordinal).dataType()));
    }

    /** Finds a column as Spark does by default, in any case. One that is spelled just so comes first. */
    public static Optional<Integer> find(StructType columns, String label) {
        List<String> names = List.of(columns.fieldNames());
        return Stream.concat(
                        names.stream().filter(label::equals), names.stream().filter(label::equalsIgnoreCase))
                .findFirst()
                .map(names::indexOf);
    }

    private static int ordinal(StructType columns, String label, String option) {
        return find(columns, label)
                .orElseThrow(() -> new IllegalArgumentException("there is no column '" + label + "' among "
                        + List.of(columns.fieldNames()) + "; choose one with the option " + option));
    }

    private int ordinalOrNone(String label, String option) {
        return label.isEmpty() ? NONE : ordinal(columns, label, option);
    }

    private static void require(StructType columns, int ordinal, Predicate<DataType> test, String wanted) {
        StructField column = columns.apply(ordinal);
        if (!test.test(column.dataType())) {
            throw new IllegalArgumentException(
                    "the column '" + column.name() + "' is " + column.dataType().sql() + "; cast it to " + wanted);
        }
    }

    /** Under any other collation, Spark compares more than bytes. */
    public static boolean isPlainString(DataType type) {
        return type instanceof StringType string && string.isUTF8BinaryCollation();
    }

    private static boolean isTimestamp(DataType type) {
        return type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType);
    }

    /** Returns a column's name, or the empty string for {@link #NONE}. */
    public String label(int ordinal) {
        return ordinal == NONE ? "" : columns.apply(ordinal).name();
    }

    /** Returns the ordinals of the columns that are in the {@link ColumnFile}. */
    IntStream otherOrdinals() {
        return IntStream.range(0, columns.size()).filter(ordinal -> ordinal != text && ordinal != name);
    }

    StructType others() {
        return new StructType(otherOrdinals().mapToObj(columns::apply).toArray(StructField[]::new));
    }

    /** Tells whether rows have just these columns, in this order. */
    public boolean hasColumns(StructType rows) {
        StructType given = stored(rows);
        return Arrays.equals(given.fieldNames(), columns.fieldNames())
                && DataType.equalsIgnoreNullability(given, columns);
    }

    /** Tells whether the shards of both schemas can be read as one table. Comments on columns do not count. */
    public boolean isLike(TableSchema other) {
        return hasColumns(other.columns) && text == other.text && name == other.name && time == other.time;
    }

    @Override
    public String toString() {
        return columns.toDDL() + " with textColumn=" + label(text)
                + (name == NONE ? "" : " nameColumn=" + label(name))
                + (time == NONE ? "" : " timeColumn=" + label(time));
    }
}
