package dev.algsig.spark;

import dev.algsig.spark.internal.table.ShardWriter;
import dev.algsig.spark.internal.table.SourceOptions;
import dev.algsig.spark.internal.table.TableFolder;
import dev.algsig.spark.internal.table.TableSchema;
import dev.algsig.spark.internal.table.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Set;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.StructType;

/** A table as the target of one {@link Save}. */
record WritableTable(SparkSession session, TableFolder folder, TableSchema table, SourceOptions options, SaveMode mode)
        implements SupportsWrite {
    @Override
    public String name() {
        return folder.path().toString();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark derives the columns from it.
    public StructType schema() {
        return table.columns();
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_WRITE);
    }

    @Override
    public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
        Write write = new Write() {
            @Override
            public BatchWrite toBatch() {
                return begin();
            }
        };
        return new WriteBuilder() {
            @Override
            public Write build() {
                return write;
            }
        };
    }

    private BatchWrite begin() {
        try {
            Transaction transaction = new Transaction(folder, mode, table, options, InstantSource.system());
            return new Job(
                    transaction,
                    new ShardWriter.Factory(
                            folder.shards(session),
                            transaction.id(),
                            transaction.settings(),
                            table,
                            options.shardBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private record Job(Transaction transaction, DataWriterFactory writers) implements BatchWrite {
        @Override
        public DataWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
            return writers;
        }

        /**
         * Attempts write under names of their own, and Spark passes on one result for each partition, so they need no
         * arbiter. With one, an attempt that fails after it was allowed to commit would fail the whole job.
         */
        @Override
        public boolean useCommitCoordinator() {
            return false;
        }

        @Override
        public void commit(WriterCommitMessage[] messages) {
            try {
                transaction.commit(Arrays.stream(messages)
                        .flatMap(message -> ((ShardWriter.Written) message).shards().stream())
                        .toList());
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }

        /** Spark calls this after a failed commit too. */
        @Override
        public void abort(WriterCommitMessage[] messages) {
            transaction.abort();
        }
    }
}
