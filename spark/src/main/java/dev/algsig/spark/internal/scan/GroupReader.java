package dev.algsig.spark.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.algsig.match.Query;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardFolder;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A task's rows, from one shard after another. It holds one shard open at a time. */
final class GroupReader implements PartitionReader<InternalRow> {
    /**
     * What all tasks of a scan have in common.
     *
     * @param inFile the columns whose source is {@link ColumnSource#COLUMN_FILE}, in their order
     */
    record Factory(List<ColumnSource> columns, StructType inFile, Selection selection)
            implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition task) {
            return new GroupReader(this, (Task) task);
        }
    }

    /** A group of shards, with what it takes to read those of their table. */
    record Task(ShardFolder folder, int symbolBits, ShardGroup group) implements InputPartition {
        @Override
        public String[] preferredLocations() {
            return group.executor().isEmpty() ? new String[0] : new String[] {group.executor()};
        }
    }

    private final Factory scan;
    private final Task task;
    private final Iterator<Shard> shards;

    /** One for all shards, since it keeps what it has worked out about its patterns. */
    private final Query query;

    private @Nullable ShardRows rows;
    private @Nullable InternalRow row;
    private long given;

    private GroupReader(Factory scan, Task task) {
        this.scan = scan;
        this.task = task;
        shards = task.group().shards().iterator();
        query = scan.selection().query();
    }

    @Override
    public boolean next() throws IOException {
        if (given >= scan.selection().limit()) {
            return false;
        }
        while (rows == null || (row = rows.next()) == null) {
            close();
            if (!shards.hasNext()) {
                return false;
            }
            // Spark looks for this only between rows, and many shards may give none.
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException();
            }
            rows = new ShardRows(scan, task, shards.next(), query);
        }
        given++;
        return true;
    }

    @Override
    public InternalRow get() {
        return requireNonNull(row);
    }

    @Override
    public void close() throws IOException {
        try (ShardRows _ = rows) {
            rows = null;
        }
    }
}
