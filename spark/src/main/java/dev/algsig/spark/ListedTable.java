package dev.algsig.spark;

import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.sources.InsertableRelation;
import org.apache.spark.sql.types.StructType;

/**
 * A table that is listed in Spark's catalog, which loads it anew for each statement. It takes {@code INSERT}, and is empty
 * until the first one.
 */
final class ListedTable extends ReadableTable implements SupportsWrite {
    private final SourceOptions options;

    ListedTable(SparkSession session, List<TableFolder> folders, SourceOptions options, StructType schema)
            throws IOException {
        super(session, folders, options, schema);
        this.options = options;
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ, TableCapability.V1_BATCH_WRITE, TableCapability.TRUNCATE);
    }

    @Override
    TableSchema schemaBeforeFirstWrite(TableFolder folder) {
        try {
            return folder.holdsOtherFiles()
                    ? super.schemaBeforeFirstWrite(folder)
                    : TableSchema.choose(schema(), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
        return new Insert(options.and(info.options().asCaseSensitiveMap()), SaveMode.Append);
    }

    private record Insert(SourceOptions options, SaveMode mode) implements SupportsTruncate, V1Write {
        @Override
        public WriteBuilder truncate() {
            return new Insert(options, SaveMode.Overwrite);
        }

        @Override
        public V1Write build() {
            return this;
        }

        @Override
        public InsertableRelation toInsertableRelation() {
            return (rows, _) -> {
                try {
                    Save.run(rows, mode, options);
                } catch (IOException e) {
                    throw new UncheckedIOException(e.getMessage(), e);
                }
            };
        }
    }
}
