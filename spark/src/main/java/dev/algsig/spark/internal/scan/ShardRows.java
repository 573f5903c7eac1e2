package dev.algsig.spark.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Span;
import dev.algsig.spark.internal.shard.ColumnFile;
import dev.algsig.spark.internal.shard.RecordName;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardCache;
import dev.algsig.spark.internal.shard.TimeRange;
import java.io.Closeable;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The rows of one shard. It reads only what the columns need, and for a plain count does not even open the shard. */
final class ShardRows implements Closeable {
    /** What the store holds of a row, as far as it is needed. */
    private record Stored(
            long id, @Nullable UTF8String name, @Nullable UTF8String text) {}

    private final GroupReader.Factory scan;
    private final GroupReader.Task task;
    private final Shard shard;
    private final Query query;
    private final UTF8String shardName;
    private final boolean needsName;
    private final boolean needsText;
    private final boolean needsStore;
    private ShardCache.@Nullable Lease lease;
    private @Nullable ResultPages<Stored> hits;
    private @Nullable ColumnFile columnFile;
    private long nextId;

    ShardRows(GroupReader.Factory scan, GroupReader.Task task, Shard shard, Query query) {
        this.scan = scan;
        this.task = task;
        this.shard = shard;
        this.query = query;
        shardName = UTF8String.fromString(shard.name());
        needsName = scan.columns().contains(ColumnSource.NAME);
        needsText = scan.columns().contains(ColumnSource.TEXT);
        needsStore = needsName || needsText || scan.selection().isFiltered();
    }

    /** Returns the next row, or null after the last. */
    @Nullable
    InternalRow next() throws IOException {
        try {
            if (!needsStore) {
                return nextId == shard.records() ? null : row(new Stored(nextId++, null, null), null);
            }
            ResultPages.Hit<Stored> hit = hits().next();
            return hit == null ? null : row(hit.record(), hit.span());
        } catch (IOException | ParquetRuntimeException e) {
            if (lease != null) {
                lease.distrust();
            }
            // The store knows only the path of its copy.
            throw new IOException(
                    "cannot read the shard " + task.folder().locate(shard.name()) + ": " + e.getMessage(), e);
        }
    }

    private ResultPages<Stored> hits() throws IOException {
        if (hits == null) {
            Selection selection = scan.selection();
            Search search = lease().snapshot().find(query);
            if (selection.hasTimes()) {
                search = search.times(
                        TimeRange.recordTime(selection.times().first()),
                        TimeRange.recordTime(selection.times().last()).plus(1, ChronoUnit.MICROS));
            }
            hits = new ResultPages<>(search, selection.everyMatch(), selection.limit(), this::read);
        }
        return hits;
    }

    /** A null text is stored as an empty one, which a negation selects. Spark's conditions do not, so it gives no row. */
    private @Nullable Stored read(Result record) throws IOException {
        RecordName stored = needsName || record.length() == 0 ? RecordName.decode(record.name()) : null;
        boolean textIsNull = stored != null && stored.textIsNull();
        if (textIsNull && scan.selection().text() != null) {
            return null;
        }
        return new Stored(
                record.id(),
                stored == null ? null : stored.name(),
                needsText && !textIsNull ? text(record.bytes()) : null);
    }

    private UTF8String text(byte[] symbols) {
        return task.symbolBits() == 8
                ? UTF8String.fromBytes(symbols)
                : UTF8String.fromString(new String(symbols, UTF_16LE));
    }

    private InternalRow row(Stored record, @Nullable Span match) throws IOException {
        GenericInternalRow row = new GenericInternalRow(scan.columns().size());
        for (int i = 0, inFile = 0; i < row.numFields(); i++) {
            row.update(
                    i,
                    switch (scan.columns().get(i)) {
                        case NAME -> record.name();
                        case TEXT -> record.text();
                        case COLUMN_FILE -> valueInFile(record.id(), inFile++);
                        case PATTERN ->
                            scan.selection()
                                    .patterns()
                                    .get(requireNonNull(match).pattern());
                        case START -> requireNonNull(match).start();
                        case END -> requireNonNull(match).end();
                        case SHARD -> shardName;
                        case ID -> record.id();
                    });
        }
        return row;
    }

    private @Nullable Object valueInFile(long id, int column) throws IOException {
        if (columnFile == null) {
            columnFile = new ColumnFile(lease().files(), shard, scan.inFile());
        }
        InternalRow values = columnFile.rowOf(id);
        return values.isNullAt(column)
                ? null
                : values.get(column, scan.inFile().apply(column).dataType());
    }

    private ShardCache.Lease lease() throws IOException {
        if (lease == null) {
            lease = ShardCache.ofExecutor()
                    .acquire(
                            task.folder().locate(shard.name()),
                            () -> shard.open(task.folder().files(shard.name())));
        }
        return lease;
    }

    @Override
    public void close() throws IOException {
        try (ShardCache.Lease _ = lease;
                ColumnFile _ = columnFile) {
            columnFile = null;
        }
    }
}
