package dev.algsig.spark;

import static java.util.Objects.requireNonNull;

import dev.algsig.match.Query;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.jspecify.annotations.Nullable;

/** A task's rows, from one shard after another. It holds one shard open at a time. */
final class GroupReader implements PartitionReader<InternalRow> {
    record Factory(
            ShardFolder folder,
            ShardSettings settings,
            List<TableColumn> columns,
            @Nullable Search search) implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition group) {
            return new GroupReader(this, ((ShardGroup) group).shards());
        }
    }

    private final Factory scan;
    private final Iterator<Shard> shards;

    /** One for all shards, since it keeps what it has worked out about its patterns. */
    private final @Nullable Query query;

    private @Nullable ShardRows rows;
    private @Nullable InternalRow row;

    private GroupReader(Factory scan, List<Shard> shards) {
        this.scan = scan;
        this.shards = shards.iterator();
        Search search = scan.search();
        query = search == null ? null : search.query();
    }

    @Override
    public boolean next() throws IOException {
        while (rows == null || (row = rows.next()) == null) {
            close();
            if (!shards.hasNext()) {
                return false;
            }
            // Spark looks for this only between rows, and many shards may give none.
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException();
            }
            rows = new ShardRows(scan, shards.next(), query);
        }
        return true;
    }

    @Override
    public InternalRow get() {
        return requireNonNull(row);
    }

    @Override
    public void close() {
        if (rows != null) {
            rows.close();
            rows = null;
        }
    }
}
