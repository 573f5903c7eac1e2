package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import dev.algsig.codec.InstalledCodec;
import dev.algsig.io.LockedFile;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Times;
import dev.algsig.segment.Damage;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.signature.SignatureMap;
import dev.algsig.store.commit.Changes;
import dev.algsig.store.commit.PlainRecord;
import dev.algsig.store.commit.Selection;
import dev.algsig.text.Unicode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Changes a store. Readers see nothing of it until {@link #commit}, and then all of it. Thread-safe: calls from
 * several threads take turns.
 *
 * <p>A bad argument changes nothing, and the writer goes on. After a failure to write, or to read a stream to its end,
 * the writer can only be closed; the store stays as of its last commit, unless the failure is
 * {@link StoreException.Reason#NOT_DURABLE}.
 */
public final class StoreWriter implements Closeable {
    private static final int MAX_NAME_CHARS = 1 << 20;

    private final Path folder;
    private final LockedFile lock;
    private final Changes changes;
    private final Consumer<StoreSettings> converted;
    private boolean broken;
    private boolean closed;

    StoreWriter(Path folder, LockedFile lock, Changes changes, Consumer<StoreSettings> converted) {
        this.converted = converted;
        this.folder = folder;
        this.lock = lock;
        this.changes = changes;
    }

    /** Returns the settings of the store. */
    public synchronized StoreSettings settings() {
        return changes.settings();
    }

    /** Adds text, and returns the new record's id. */
    public long add(String name, String text) throws IOException {
        return add(name, Content.of(text));
    }

    /** Adds plain symbols, and returns the new record's id. */
    public long add(String name, byte[] symbols) throws IOException {
        return add(name, Content.of(symbols));
    }

    /**
     * Adds a record, and returns its id. Ids count from 0, and a committed one is never given out again. Names need not
     * be unique; consecutive ones like {@code app.log:1} and {@code app.log:2} take no room.
     */
    public synchronized long add(String name, Content content) throws IOException {
        checkName(name);
        RecordSource source = content.resolve(changes.field());
        return change(() -> changes.add(name, content.kind(), content.time(), source));
    }

    /**
     * Adds a record for each of a batch's, which is much faster than adding them one by one, and returns the first one's id.
     *
     * @param firstName the first record's name. If it ends in a number, each later record's ends in the next, as the lines of
     *     {@code app.log:1} do. Otherwise they all have this name.
     */
    public long addAll(String firstName, Batch records, RecordKind kind) throws IOException {
        return addAll(firstName, records, kind, Times.ABSENT);
    }

    /**
     * Does the same for records that have times.
     *
     * @param epochMicros each record's time in microseconds since 1970, or {@link Long#MIN_VALUE} for one that has none
     */
    public long addAll(String firstName, Batch records, RecordKind kind, long[] epochMicros) throws IOException {
        if (epochMicros.length != records.size()) {
            throw new IllegalArgumentException(
                    "there are " + epochMicros.length + " times for " + records.size() + " records");
        }
        long[] times = Arrays.stream(epochMicros).map(Times::check).toArray();
        return addAll(firstName, records, kind, (Times) index -> times[index]);
    }

    private synchronized long addAll(String firstName, Batch records, RecordKind kind, Times times) throws IOException {
        checkName(firstName);
        requireNonNull(kind);
        RecordSource.check(records, changes.settings().field());
        return change(() -> changes.addAll(firstName, kind, records, times));
    }

    /** Gives a record new content under its id and name, and returns false if there is no such record. */
    public synchronized boolean replace(long id, Content content) throws IOException {
        RecordSource source = content.resolve(changes.field());
        return change(() -> changes.replace(id, content.kind(), content.time(), source));
    }

    /**
     * Replaces a record only if it still has the {@linkplain StoredRecord#signature signature} with which it was read.
     * This writer's uncommitted changes count, so threads that share it cannot overwrite each other's updates. Content
     * that equals the record's, symbol for symbol and in kind and time, is not written.
     */
    public synchronized UpdateOutcome replaceIf(long id, SignatureMap expected, Content content) throws IOException {
        PlainRecord.checkSettings(expected);
        RecordSource source = content.resolve(changes.field());
        return change(() -> changes.replaceIf(id, expected, content.kind(), content.time(), source));
    }

    /** Deletes a record, and returns false if there is none with this id. */
    public synchronized boolean delete(long id) throws IOException {
        return change(() -> changes.delete(id));
    }

    /** Deletes the records with ids from {@code from} up to but not including {@code to}, and returns their number. */
    public long deleteIds(long from, long to) throws IOException {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException(
                    "ids run from 0 upwards, so there is no range from " + from + " to " + to);
        }
        return deleteMany(() -> changes.delete(Selection.ids(from, to)));
    }

    /** Deletes the records whose names pass a filter, and returns their number. If the filter throws, it deletes none. */
    public long deleteNamed(Predicate<String> filter) throws IOException {
        requireNonNull(filter);
        return deleteMany(() -> changes.delete(Selection.named(filter)));
    }

    /** Deletes the records whose time is before this, and returns their number. Records without a time stay. */
    public long deleteBefore(Instant time) throws IOException {
        long limit = Times.clamp(time);
        return deleteMany(() -> changes.delete(Selection.before(limit)));
    }

    /**
     * Deletes the records with the lowest ids until the segments of the rest fit in a size, and returns their number.
     *
     * <p>It may free up to a tenth of that size more, so that it can drop whole segments. A segment that it cuts through is rewritten by a
     * merge after the next commit, and its size is an estimate until then.
     */
    public long keepNewest(long bytes) throws IOException {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size must be at least 0, not " + bytes);
        }
        return deleteMany(() -> changes.keepNewest(bytes));
    }

    private synchronized long deleteMany(Change<Long> deletion) throws IOException {
        change(() -> {
            changes.seal();
            return changes;
        });
        try {
            return deletion.apply();
        } catch (InternalError e) {
            throw Damage.unreadable(folder, e);
        }
    }

    /**
     * Sets bytes of the caller's own, such as how far its input has been read. They are committed together with the records, and stay
     * until they are replaced. An empty array removes them.
     */
    public synchronized void setCommitData(byte[] data) throws IOException {
        byte[] copy = data.clone();
        change(() -> {
            changes.setData(copy);
            return copy;
        });
    }

    /** Returns the commit data as the next commit would have it. It is empty if there is none. */
    public synchronized byte[] commitData() {
        return changes.data().clone();
    }

    /** Makes all changes so far durable and visible, or none of them. Small segments are merged on the way. */
    public synchronized void commit() throws IOException {
        change(changes::commit);
    }

    /** Commits, with the segments merged into as few as possible, in the newest format, and without deleted records. */
    public synchronized void compact() throws IOException {
        compact(changes.settings());
    }

    /**
     * Does the same, and converts the whole store to another layout or index. Records keep their ids. Until the commit, the disk must
     * hold both the old segments and the new.
     *
     * @throws IllegalArgumentException if the settings have another field, in which the records' offsets would differ
     */
    public synchronized void compact(StoreSettings settings) throws IOException {
        if (!settings.field().equals(changes.settings().field())) {
            throw new IllegalArgumentException("a store's field cannot change from "
                    + changes.settings().field() + "; add its records to a new store instead");
        }
        if (settings.layout() == Layout.PACKED) {
            InstalledCodec.require(folder);
        }
        change(() -> changes.compact(settings));
        converted.accept(settings);
    }

    private static void checkName(String name) {
        if (name.length() > MAX_NAME_CHARS) {
            throw new IllegalArgumentException("a record's name is too long; the limit is 1,048,576 characters");
        }
        Unicode.check(name, "the record's name");
    }

    private interface Change<T> {
        T apply() throws IOException;
    }

    private <T> T change(Change<T> change) throws IOException {
        if (closed || broken) {
            throw new IllegalStateException(
                    closed ? "the writer is closed" : "an earlier change failed; close this writer and open another");
        }
        broken = true;
        try {
            T result = change.apply();
            broken = false;
            return result;
        } catch (InternalError e) {
            throw Damage.unreadable(folder, e);
        }
    }

    /** Discards what has not been committed, and lets another writer in. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            try (lock) {
                changes.close();
            }
        }
    }
}
