package dev.algsig.spark;

import dev.algsig.spark.internal.scan.ColumnSource;
import dev.algsig.spark.internal.scan.Pushdown;
import dev.algsig.spark.internal.scan.Selection;
import dev.algsig.spark.internal.scan.ShardScan;
import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableManifest;
import dev.algsig.spark.internal.table.TableSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The tables at some paths, as of the moment that they were loaded, whatever is written later. Spark also asks for a table
 * before it saves, with the schema of the rows, so nothing is refused until a scan.
 */
class ReadableTable implements SupportsRead, SupportsMetadataColumns {
    private record Loaded(TableFolder folder, Optional<TableManifest> manifest) {}

    private final SparkSession session;
    private final List<Loaded> tables = new ArrayList<>();
    private final SourceOptions options;
    private final Selection selection;
    private final StructType schema;
    private @Nullable List<ShardScan.Part> parts;

    ReadableTable(SparkSession session, List<TableFolder> folders, SourceOptions options, StructType schema)
            throws IOException {
        this.session = session;
        this.options = options;
        selection = Selection.of(options);
        // Any column of a table may hold nulls, whatever a schema claims. A match's columns never do.
        this.schema = selection.everyMatch() ? schema : schema.asNullable();
        for (TableFolder folder : folders) {
            tables.add(new Loaded(folder, folder.versions().latest()));
        }
    }

    List<Path> paths() {
        return tables.stream().map(table -> table.folder().path()).toList();
    }

    @Override
    public String name() {
        return paths().stream().map(Path::toString).collect(Collectors.joining(", "));
    }

    @Override
    @SuppressWarnings("deprecation") // Spark derives the columns from it.
    public StructType schema() {
        return schema;
    }

    @Override
    public MetadataColumn[] metadataColumns() {
        return ColumnSource.hidden(stored().map(TableSchema::columns).orElse(schema));
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    private Optional<TableSchema> stored() {
        return tables.stream()
                .flatMap(table -> table.manifest().stream())
                .findFirst()
                .map(TableManifest::schema);
    }

    /** Returns the schema to assume where no write has been committed, or refuses to read there. */
    TableSchema schemaBeforeFirstWrite(TableFolder folder) {
        throw new IllegalArgumentException(folder.path() + ": not an algsig table");
    }

    @Override
    public synchronized ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofQuery) {
        options.requireSameSearch(ofQuery);
        TableSchema common = readableSchema();
        if (parts == null) {
            parts = tables.stream()
                    .flatMap(table -> table.manifest().stream()
                            .map(manifest -> new ShardScan.Part(table.folder().shards(session), manifest)))
                    .toList();
        }
        return new Pushdown(new ShardScan(session, parts, common, schema, selection));
    }

    /** Returns the schema that all the tables have, or refuses them if they differ or lack a column that is asked for. */
    TableSchema readableSchema() {
        List<TableSchema> schemas = tables.stream()
                .map(table -> table.manifest()
                        .map(TableManifest::schema)
                        .orElseGet(() -> schemaBeforeFirstWrite(table.folder())))
                .toList();
        for (int i = 1; i < schemas.size(); i++) {
            if (!schemas.get(i).isLike(schemas.getFirst())) {
                throw new IllegalArgumentException(paths().getFirst() + " has " + schemas.getFirst() + ", but "
                        + paths().get(i) + " has " + schemas.get(i) + "; load each by itself, and take their union");
            }
        }
        requireOffered(ColumnSource.offered(schemas.getFirst().columns(), selection.everyMatch()));
        return schemas.getFirst();
    }

    private void requireOffered(StructType offered) {
        for (StructField field : schema.fields()) {
            if (TableSchema.find(offered, field.name())
                    .map(offered::apply)
                    .filter(known -> DataType.equalsIgnoreNullability(known.dataType(), field.dataType())
                            && (field.nullable() || !known.nullable()))
                    .isEmpty()) {
                throw new IllegalArgumentException(
                        "the schema asks for " + field.toDDL() + ", but the table has " + offered.toDDL());
            }
        }
    }
}
