package dev.algsig.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns that a read can give. */
enum TableColumn {
    NAME("name"),
    TEXT("text"),
    PATTERN("pattern"),
    START("start"),
    END("end"),
    SHARD("_shard"),
    ID("_id");

    private final String label;

    TableColumn(String label) {
        this.label = label;
    }

    /** Returns the columns of records, or of matches, but for the hidden ones. */
    static StructType schema(boolean matches) {
        List<TableColumn> columns = matches ? List.of(NAME, TEXT, PATTERN, START, END) : List.of(NAME, TEXT);
        return DataTypes.createStructType(columns.stream()
                .map(column -> DataTypes.createStructField(column.label, column.type(), column.isNullable()))
                .toList());
    }

    /** Returns the columns that are there only when selected by name. */
    static MetadataColumn[] hidden() {
        record Hidden(String name, DataType dataType) implements MetadataColumn {}
        return Stream.of(SHARD, ID)
                .map(column -> new Hidden(column.label, column.type()))
                .toArray(MetadataColumn[]::new);
    }

    static TableColumn labelled(String label) {
        return Arrays.stream(values())
                .filter(column -> column.label.equals(label))
                .findAny()
                .orElseThrow();
    }

    String label() {
        return label;
    }

    DataType type() {
        return switch (this) {
            case NAME, TEXT, PATTERN, SHARD -> DataTypes.StringType;
            case START, END, ID -> DataTypes.LongType;
        };
    }

    boolean isNullable() {
        return this == NAME || this == TEXT;
    }
}
