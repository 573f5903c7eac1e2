package dev.algsig.spark.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.algsig.spark.internal.shard.ColumnFile;
import dev.algsig.spark.internal.shard.RecordName;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardFolder;
import dev.algsig.spark.internal.shard.ShardSettings;
import dev.algsig.spark.internal.shard.TimeRange;
import dev.algsig.store.Content;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** One attempt at writing a partition. Its shards have names of their own, and no reader knows of them yet. */
public final class ShardWriter implements DataWriter<InternalRow> {
    public record Factory(
            ShardFolder folder, WriteId write, ShardSettings settings, TableSchema schema, long shardBytes)
            implements DataWriterFactory {
        @Override
        public DataWriter<InternalRow> createWriter(int partition, long attempt) {
            return new ShardWriter(this, partition, attempt);
        }
    }

    /** A task's result goes through {@code spark.serializer}, and Spark's Kryo cannot take a record apart. */
    @DefaultSerializer(JavaSerializer.class)
    public record Written(List<Shard> shards) implements WriterCommitMessage {}

    /** What a row counts for beside its values, so that a shard of empty rows fills too. */
    private static final int ROW_BYTES = 8;

    private final Factory job;
    private final int partition;
    private final long attempt;
    private final List<String> begun = new ArrayList<>();
    private final List<Shard> finished = new ArrayList<>();

    /** Picks the columns of the column file from a row, or is null if there are none. */
    private final @Nullable UnsafeProjection others;

    private @Nullable Path workplace;
    private @Nullable Store store;
    private @Nullable StoreWriter writer;
    private @Nullable ParquetWriter<InternalRow> columnFile;
    private TimeRange times = TimeRange.NONE;
    private long records;
    private long rowBytes;

    private ShardWriter(Factory job, int partition, long attempt) {
        this.job = job;
        this.partition = partition;
        this.attempt = attempt;
        StructType columns = job.schema().columns();
        List<Expression> picks = job.schema()
                .otherOrdinals()
                .<Expression>mapToObj(ordinal ->
                        new BoundReference(ordinal, columns.apply(ordinal).dataType(), true))
                .toList();
        others = picks.isEmpty()
                ? null
                : UnsafeProjection.create(CollectionConverters.asScala(picks).toList());
    }

    @Override
    public void write(InternalRow row) throws IOException {
        UTF8String name = string(row, job.schema().name());
        UTF8String text = string(row, job.schema().text());
        Content content = Content.of(text == null ? new byte[0] : symbols(text, name));
        StoreWriter open = writer != null ? writer : begin();
        if (has(row, job.schema().time())) {
            long time = row.getLong(job.schema().time());
            content = content.at(TimeRange.recordTime(time));
            times = times.span(TimeRange.at(time));
        }
        open.add(new RecordName(name, text == null).encode(), content);
        if (others != null) {
            UnsafeRow values = others.apply(row);
            requireNonNull(columnFile).write(values);
            rowBytes += values.getSizeInBytes();
        }
        records++;
        rowBytes += ROW_BYTES + (name == null ? 0L : name.numBytes()) + (text == null ? 0L : text.numBytes());
        if (rowBytes >= job.shardBytes()) {
            finish();
        }
    }

    private static boolean has(InternalRow row, int ordinal) {
        return ordinal != TableSchema.NONE && !row.isNullAt(ordinal);
    }

    private static @Nullable UTF8String string(InternalRow row, int ordinal) {
        return has(row, ordinal) ? row.getUTF8String(ordinal) : null;
    }

    private byte[] symbols(UTF8String text, @Nullable UTF8String name) {
        if (job.settings().symbolBits() == 8) {
            return text.getBytes();
        }
        if (!text.isValid()) {
            throw new IllegalArgumentException("the text of " + (name == null ? "a row" : "the row named " + name)
                    + " is not valid UTF-8, which a 16-bit"
                    + " store cannot hold; write with symbolBits=8, or apply make_valid_utf8");
        }
        return text.toString().getBytes(UTF_16LE);
    }

    private StoreWriter begin() throws IOException {
        begun.add(job.write().shard(partition, attempt, begun.size()));
        records = 0;
        rowBytes = 0;
        times = TimeRange.NONE;
        workplace = job.folder().begin(begun.getLast());
        store = Store.create(workplace, job.settings().forStore(), Shard.execution());
        columnFile = others == null
                ? null
                : ColumnFile.create(workplace, job.schema().others());
        writer = store.writer();
        return writer;
    }

    private void finish() throws IOException {
        if (writer != null) {
            writer.commit();
            closeFiles();
            Path written = requireNonNull(workplace);
            // On a disk that runs low a store holds back room for deleting records, which a shard never does.
            Files.deleteIfExists(written.resolve("reserve"));
            finished.add(Shard.of(begun.getLast(), records, rowBytes, times, written));
            job.folder().finish(begun.getLast(), written);
            workplace = null;
        }
    }

    private void closeFiles() throws IOException {
        try (Store _ = store;
                ParquetWriter<InternalRow> _ = columnFile) {
            store = null;
            writer = null;
            columnFile = null;
        }
    }

    @Override
    public WriterCommitMessage commit() throws IOException {
        finish();
        return new Written(List.copyOf(finished));
    }

    @Override
    public void abort() throws IOException {
        // A killed task is interrupted, which would fail the calls that clear up after it.
        boolean interrupted = Thread.interrupted();
        try {
            close();
        } finally {
            try {
                for (String shard : begun) {
                    job.folder().delete(shard);
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            closeFiles();
        } finally {
            if (workplace != null) {
                FileUtil.fullyDelete(workplace.toFile());
                workplace = null;
            }
        }
    }
}
