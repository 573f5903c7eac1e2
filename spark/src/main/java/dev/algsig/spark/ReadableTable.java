package dev.algsig.spark;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** A table as of the moment that it was loaded, whatever is written later. */
final class ReadableTable implements SupportsRead, SupportsMetadataColumns {
    private final SparkSession session;
    private final TableFolder folder;
    private final Optional<TableManifest> manifest;
    private final SourceOptions options;
    private final Optional<Search> patterns;
    private final StructType schema;
    private @Nullable ShardFolder shards;

    /** Spark also asks for a table before it saves, with the schema of the rows, so nothing is refused until a scan. */
    ReadableTable(
            SparkSession session,
            TableFolder folder,
            Optional<TableManifest> manifest,
            SourceOptions options,
            StructType schema) {
        this.session = session;
        this.folder = folder;
        this.manifest = manifest;
        this.options = options;
        this.schema = schema;
        patterns = options.patterns();
    }

    @Override
    public String name() {
        return folder.path().toString();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark derives the columns from it.
    public StructType schema() {
        return schema;
    }

    @Override
    public MetadataColumn[] metadataColumns() {
        return TableColumn.hidden();
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public synchronized ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofQuery) {
        TableManifest version =
                manifest.orElseThrow(() -> new IllegalArgumentException(folder.path() + ": not an algsig table"));
        options.requireSameSearch(ofQuery);
        requireOfferedColumns();
        if (shards == null) {
            shards = folder.shards(session);
        }
        return new Pushdown(new ShardScan(session, shards, version, schema, patterns));
    }

    private void requireOfferedColumns() {
        StructType offered = TableColumn.schema(patterns.isPresent());
        for (StructField field : schema.fields()) {
            if (Arrays.stream(offered.fields())
                    .noneMatch(known -> known.name().equals(field.name())
                            && known.dataType().equals(field.dataType())
                            && (field.nullable() || !known.nullable()))) {
                throw new IllegalArgumentException(
                        "the schema asks for " + field.toDDL() + ", but the table has " + offered.toDDL());
            }
        }
    }
}
