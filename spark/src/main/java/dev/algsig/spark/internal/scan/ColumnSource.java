package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.table.TableSchema;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Where a column of a read gets its values: from the table's own columns, from a match, or from the record's place. */
public enum ColumnSource {
    TEXT(""),
    NAME(""),
    COLUMN_FILE(""),
    PATTERN("pattern"),
    START("start"),
    END("end"),
    SHARD("_shard"),
    ID("_id");

    private static final List<ColumnSource> OF_MATCH = List.of(PATTERN, START, END);
    private static final List<ColumnSource> OF_PLACE = List.of(SHARD, ID);

    private final String label;

    ColumnSource(String label) {
        this.label = label;
    }

    /** Returns the columns of a table's records, or of their matches, but for the hidden ones. */
    public static StructType offered(StructType table, boolean matches) {
        StructType offered = table;
        for (ColumnSource added : matches ? OF_MATCH : List.<ColumnSource>of()) {
            offered = offered.add(added.label(table), added.type(), false);
        }
        return offered;
    }

    /** Returns the columns that are there only when selected by name. */
    public static MetadataColumn[] hidden(StructType table) {
        record Hidden(String name, DataType dataType) implements MetadataColumn {}
        return OF_PLACE.stream()
                .map(column -> new Hidden(column.label(table), column.type()))
                .toArray(MetadataColumn[]::new);
    }

    /** Returns the source of a column that is offered or hidden. */
    static ColumnSource of(TableSchema table, String label) {
        return TableSchema.find(table.columns(), label)
                .map(ordinal -> ordinal == table.text() ? TEXT : ordinal == table.name() ? NAME : COLUMN_FILE)
                .or(() -> Stream.concat(OF_MATCH.stream(), OF_PLACE.stream())
                        .filter(added -> added.label(table.columns()).equalsIgnoreCase(label))
                        .findAny())
                .orElseThrow();
    }

    /** An added column gives way to one of the table's own, by taking underscores in front. */
    private String label(StructType table) {
        String free = label;
        while (TableSchema.find(table, free).isPresent()) {
            free = "_" + free;
        }
        return free;
    }

    private DataType type() {
        return this == PATTERN || this == SHARD ? DataTypes.StringType : DataTypes.LongType;
    }
}
