package dev.algsig.spark.internal.shard;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.algsig.store.Fetcher;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.TypeUtil;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.RebaseDateTime.RebaseSpec;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetOptions;
import org.apache.spark.sql.execution.datasources.parquet.ParquetRecordMaterializer;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.execution.datasources.parquet.ParquetUtils;
import org.apache.spark.sql.execution.datasources.parquet.ParquetWriteSupport;
import org.apache.spark.sql.execution.datasources.parquet.SparkToParquetSchemaConverter;
import org.apache.spark.sql.internal.LegacyBehaviorPolicy;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.SchemaUtils;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Map$;

/**
 * A shard's columns other than the text and the name: an ordinary Parquet file beside the store, whose row i belongs to
 * the record with id i. Its row groups are small, so that one request fetches the rest of a row that a search has found.
 */
public final class ColumnFile implements Closeable {
    public static final String NAME = "columns.parquet";

    private static final int MAX_GROUP_ROWS = 8192;
    private static final long MAX_GROUP_BYTES = 1 << 20;

    /** The footer's length and Parquet's magic number, which end the file. */
    private static final int TAIL_BYTES = 8;

    /** No session's settings bear on the file, so it means the same wherever it is read. */
    private static final SQLConf SETTINGS = new SQLConf();

    static {
        SETTINGS.setConfString("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        SETTINGS.setConfString("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    }

    private final Path path;
    private final Fetcher fetcher;
    private final ParquetFileReader file;
    private final MessageColumnIO columns;
    private final ParquetRecordMaterializer materializer;
    private @Nullable RecordReader<InternalRow> rows;
    private @Nullable InternalRow row;
    private int group = -1;
    private long groupEnd;
    private long nextId;

    /** Opens a shard's file, to read some of its columns. */
    public ColumnFile(ShardFiles files, Shard shard, StructType wanted) throws IOException {
        path = files.folder().resolve(NAME);
        fetcher = files;
        if (fingerprint(path, fetcher) != shard.columnsFingerprint()) {
            throw new IOException(NAME + " is damaged, or has changed since Spark wrote it");
        }
        file = ParquetFileReader.open(
                new LocalInputFile(path),
                HadoopReadOptions.builder(new Configuration(false))
                        .usePageChecksumVerification(true)
                        .build());
        MessageType all = file.getFileMetaData().getSchema();
        List<Type> fields =
                Arrays.stream(wanted.fieldNames()).<Type>map(all::getType).toList();
        MessageType read = new MessageType(all.getName(), fields);
        file.setRequestedSchema(read);
        columns = new ColumnIOFactory(file.getFileMetaData().getCreatedBy()).getColumnIO(read, all);
        RebaseSpec asWritten = new RebaseSpec(LegacyBehaviorPolicy.CORRECTED(), Option.empty());
        materializer = SQLConf.withExistingConf(
                SETTINGS,
                () -> new ParquetRecordMaterializer(
                        read,
                        wanted,
                        new ParquetToSparkSchemaConverter(SETTINGS),
                        Option.empty(),
                        asWritten,
                        asWritten));
    }

    /** Returns a record's row, which holds until the next call. Ids must not descend. */
    public InternalRow rowOf(long id) throws IOException {
        if (id >= groupEnd) {
            openGroupOf(id);
        }
        for (; nextId <= id; nextId++) {
            row = requireNonNull(rows).read();
        }
        return requireNonNull(row);
    }

    private void openGroupOf(long id) throws IOException {
        BlockMetaData found;
        do {
            found = file.getRowGroups().get(++group);
            nextId = groupEnd;
            groupEnd += found.getRowCount();
        } while (id >= groupEnd);
        fetcher.fetch(path, found.getStartingPos(), found.getCompressedSize());
        rows = columns.getRecordReader(file.readRowGroup(group), materializer);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Returns the CRC-32 of a file's footer, for which Parquet has no checksum of its own. */
    static int fingerprint(Path path, Fetcher fetcher) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
            long length = readEnd(in, path, fetcher, TAIL_BYTES).getInt();
            CRC32 crc = new CRC32();
            crc.update(readEnd(in, path, fetcher, TAIL_BYTES + Math.max(0, length)));
            return (int) crc.getValue();
        }
    }

    private static ByteBuffer readEnd(RandomAccessFile in, Path path, Fetcher fetcher, long bytes) throws IOException {
        long start = in.length() - bytes;
        if (start < 0 || bytes > Integer.MAX_VALUE) {
            throw new IOException(NAME + " is damaged: it is not of the length that was written");
        }
        fetcher.fetch(path, start, bytes);
        byte[] end = new byte[(int) bytes];
        in.seek(start);
        in.readFully(end);
        return ByteBuffer.wrap(end).order(LITTLE_ENDIAN);
    }

    /** Refuses the columns that Spark would refuse to write to Parquet. */
    public static void requireStorable(StructType columns) {
        for (StructField column : columns.fields()) {
            if (!new ParquetFileFormat().supportDataType(column.dataType())) {
                throw new IllegalArgumentException("the column '" + column.name() + "' is "
                        + column.dataType().sql() + ", which Parquet cannot hold; cast it to another type");
            }
        }
        SchemaUtils.checkSchemaColumnNameDuplication(columns, false);
        if (!columns.isEmpty()) {
            TypeUtil.checkValidWriteSchema(new SparkToParquetSchemaConverter(SETTINGS).convert(columns));
        }
    }

    /** Starts the file in a shard's folder. */
    public static ParquetWriter<InternalRow> create(Path folder, StructType columns) throws IOException {
        Job job = Job.getInstance(new Configuration(false));
        var _ = ParquetUtils.prepareWrite(
                SETTINGS, job, columns, new ParquetOptions(Map$.MODULE$.<String, String>empty(), SETTINGS));
        return new WriterBuilder(folder.resolve(NAME))
                .withConf(job.getConfiguration())
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withRowGroupRowCountLimit(MAX_GROUP_ROWS)
                .withRowGroupSize(MAX_GROUP_BYTES)
                .withStatisticsEnabled(false)
                .withSizeStatisticsEnabled(false)
                .build();
    }

    private static final class WriterBuilder extends ParquetWriter.Builder<InternalRow, WriterBuilder> {
        WriterBuilder(Path path) {
            super(new LocalOutputFile(path));
        }

        @Override
        protected WriterBuilder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        protected WriteSupport<InternalRow> getWriteSupport(Configuration configuration) {
            return SQLConf.withExistingConf(SETTINGS, ParquetWriteSupport::new);
        }
    }
}
