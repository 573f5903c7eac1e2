package dev.algsig.spark;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Span;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreException;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The rows of one shard. It reads only what the columns need, and for a plain count does not even open the shard. */
final class ShardRows implements AutoCloseable {
    private final GroupReader.Factory scan;
    private final Shard shard;
    private final @Nullable Query query;
    private final UTF8String shardName;
    private final boolean needsName;
    private final boolean needsText;
    private ShardCache.@Nullable Lease lease;
    private @Nullable ResultPages hits;
    private long id = -1;
    private @Nullable UTF8String name;
    private @Nullable UTF8String text;

    ShardRows(GroupReader.Factory scan, Shard shard, @Nullable Query query) {
        this.scan = scan;
        this.shard = shard;
        this.query = query;
        shardName = UTF8String.fromString(shard.name());
        needsName = scan.columns().contains(TableColumn.NAME);
        needsText = scan.columns().contains(TableColumn.TEXT);
    }

    /** Returns the next row, or null after the last. */
    @Nullable
    InternalRow next() throws IOException {
        try {
            return query == null ? nextRecord() : nextMatch(query);
        } catch (StoreException e) {
            if (lease != null) {
                lease.distrust();
            }
            // The store knows only the path of its copy.
            throw new IOException(
                    "cannot read the shard " + scan.folder().locate(shard.name()) + ": " + e.getMessage(), e);
        }
    }

    private @Nullable InternalRow nextRecord() throws IOException {
        if (id + 1 == shard.records()) {
            return null;
        }
        id++;
        if (needsName || needsText) {
            StoredRecord record = snapshot().get(id).orElseThrow();
            read(record.name(), record::bytes);
        }
        return row(null);
    }

    private @Nullable InternalRow nextMatch(Query query) throws IOException {
        if (hits == null) {
            hits = new ResultPages(
                    snapshot().find(query), requireNonNull(scan.search()).everyMatch());
        }
        ResultPages.Hit hit = hits.next();
        if (hit == null) {
            return null;
        }
        Result record = hit.record();
        if (record.id() != id && (needsName || needsText)) {
            read(record.name(), record::bytes);
        }
        id = record.id();
        return row(hit.span());
    }

    private interface Symbols {
        byte[] read() throws IOException;
    }

    private void read(String storedName, Symbols symbols) throws IOException {
        RecordName stored = RecordName.decode(storedName);
        name = stored.name();
        text = needsText && !stored.textIsNull() ? text(symbols.read()) : null;
    }

    private UTF8String text(byte[] symbols) {
        return scan.settings().symbolBits() == 8
                ? UTF8String.fromBytes(symbols)
                : UTF8String.fromString(new String(symbols, UTF_16LE));
    }

    private InternalRow row(@Nullable Span match) {
        GenericInternalRow row = new GenericInternalRow(scan.columns().size());
        for (int i = 0; i < row.numFields(); i++) {
            row.update(
                    i,
                    switch (scan.columns().get(i)) {
                        case NAME -> name;
                        case TEXT -> text;
                        case PATTERN ->
                            requireNonNull(scan.search())
                                    .patterns()
                                    .get(requireNonNull(match).pattern());
                        case START -> requireNonNull(match).start();
                        case END -> requireNonNull(match).end();
                        case SHARD -> shardName;
                        case ID -> id;
                    });
        }
        return row;
    }

    private Snapshot snapshot() throws IOException {
        if (lease == null) {
            lease = scan.folder().open(shard);
        }
        return lease.snapshot();
    }

    @Override
    public void close() {
        if (lease != null) {
            lease.close();
        }
    }
}
