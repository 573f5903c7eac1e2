package dev.algsig.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;

/** A read of one version of a table: all its records, or what a search finds. */
record ShardScan(
        SparkSession session, ShardFolder folder, TableManifest table, StructType readSchema, Optional<Search> search)
        implements Batch, SupportsReportStatistics {
    /** A search takes far less time than a task's launch unless the task has many shards. */
    private static final long SEARCHED_BYTES_PER_TASK = 64L << 30;

    private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

    ShardScan searching(Search narrower) {
        return new ShardScan(session, folder, table, readSchema, Optional.of(narrower));
    }

    ShardScan reading(StructType columns) {
        return new ShardScan(session, folder, table, columns, search);
    }

    @Override
    public String description() {
        return "algsig version " + table.version() + ", " + table.shards().size() + " shards, "
                + search.map(Search::toString).orElse("all records");
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    /** A search for records gives at most the whole table. One for matches has no such bound. */
    @Override
    public Statistics estimateStatistics() {
        long bytes = table.shards().stream().mapToLong(Shard::rowBytes).sum();
        long rows = table.shards().stream().mapToLong(Shard::records).sum();
        return new Size(
                search.filter(Search::everyMatch).isPresent() ? OptionalLong.empty() : OptionalLong.of(bytes),
                search.isPresent() ? OptionalLong.empty() : OptionalLong.of(rows));
    }

    @Override
    public InputPartition[] planInputPartitions() {
        long mostBytes = search.isPresent()
                ? SEARCHED_BYTES_PER_TASK
                : session.sessionState().conf().filesMaxPartitionBytes();
        List<String> executors = folder instanceof RemoteShards ? ShardGroup.executors() : List.of();
        return ShardGroup.plan(table.shards(), executors, session.sparkContext().defaultParallelism(), mostBytes)
                .toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        List<TableColumn> columns = Arrays.stream(readSchema.fieldNames())
                .map(TableColumn::labelled)
                .toList();
        return new GroupReader.Factory(folder, table.settings(), columns, search.orElse(null));
    }

    @Override
    public String toString() {
        return description();
    }
}
