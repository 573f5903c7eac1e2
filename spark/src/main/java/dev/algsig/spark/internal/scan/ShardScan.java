package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.shard.RemoteShards;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardFolder;
import dev.algsig.spark.internal.table.TableManifest;
import dev.algsig.spark.internal.table.TableSchema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A read of some columns and rows, from one version of each of some tables that have the same schema. */
public record ShardScan(
        SparkSession session, List<Part> parts, TableSchema schema, StructType readSchema, Selection selection)
        implements Batch, SupportsReportStatistics {
    /** One of the tables. */
    public record Part(ShardFolder folder, TableManifest manifest) {}

    /** A search takes far less time than a task's launch unless the task has many shards. */
    private static final long SEARCHED_BYTES_PER_TASK = 64L << 30;

    private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

    ShardScan selecting(Selection narrower) {
        return new ShardScan(session, parts, schema, readSchema, narrower);
    }

    /** Spark may ask for a part of a nested column. It gets the whole, and takes the part itself. */
    ShardScan reading(StructType required) {
        StructField[] whole = Arrays.stream(required.fields())
                .map(field -> TableSchema.find(readSchema, field.name())
                        .map(readSchema::apply)
                        .orElse(field))
                .toArray(StructField[]::new);
        return new ShardScan(session, parts, schema, new StructType(whole), selection);
    }

    private List<Shard> shards(Part part) {
        return part.manifest().shards().stream().filter(selection::mayBeIn).toList();
    }

    private List<Shard> shards() {
        return parts.stream().flatMap(part -> shards(part).stream()).toList();
    }

    @Override
    public String description() {
        return "algsig version "
                + parts.stream()
                        .map(part -> Long.toString(part.manifest().version()))
                        .collect(Collectors.joining(" and "))
                + ", " + shards().size() + " shards, " + selection;
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    /** A search for records gives at most the whole table. One for matches has no such bound. */
    @Override
    public Statistics estimateStatistics() {
        long bytes = shards().stream().mapToLong(Shard::rowBytes).sum();
        long rows = shards().stream().mapToLong(Shard::records).sum();
        return new Size(
                selection.everyMatch() ? OptionalLong.empty() : OptionalLong.of(bytes),
                selection.equals(Selection.ALL) ? OptionalLong.of(rows) : OptionalLong.empty());
    }

    @Override
    public InputPartition[] planInputPartitions() {
        long mostBytes = selection.text() != null
                ? SEARCHED_BYTES_PER_TASK
                : session.sessionState().conf().filesMaxPartitionBytes();
        List<InputPartition> tasks = new ArrayList<>();
        for (Part part : parts) {
            List<String> executors = part.folder() instanceof RemoteShards ? ShardGroup.executors() : List.of();
            ShardGroup.plan(shards(part), executors, session.sparkContext().defaultParallelism(), mostBytes)
                    .forEach(group -> tasks.add(new GroupReader.Task(
                            part.folder(), part.manifest().settings().symbolBits(), group)));
        }
        return tasks.toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        List<ColumnSource> sources = new ArrayList<>();
        StructType inFile = new StructType();
        for (String label : readSchema.fieldNames()) {
            sources.add(ColumnSource.of(schema, label));
            if (sources.getLast() == ColumnSource.COLUMN_FILE) {
                inFile = inFile.add(schema.columns()
                        .apply(TableSchema.find(schema.columns(), label).orElseThrow()));
            }
        }
        return new GroupReader.Factory(sources, inFile, selection);
    }

    @Override
    public String toString() {
        return description();
    }
}
