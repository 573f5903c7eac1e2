package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import dev.algsig.codec.InstalledCodec;
import dev.algsig.io.Uninterrupted;
import dev.algsig.match.RecordKind;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.write.NewRecord;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.signature.SignatureMap;
import dev.algsig.source.Attachments;
import dev.algsig.source.Times;
import dev.algsig.store.commit.Changes;
import dev.algsig.store.commit.Deletion;
import dev.algsig.store.commit.HeldContent;
import dev.algsig.store.commit.PlainRecord;
import dev.algsig.text.Unicode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes a store. Readers see nothing of it until {@link #commit}, and then all of it. Thread-safe: calls from
 * several threads take turns.
 *
 * <p>A bad argument, a stream that fails, or an interrupt fails that call alone: it changes nothing, and the writer goes on. An interrupt
 * gives an {@link java.io.InterruptedIOException} and stays set; a change that has already begun is completed instead. After a failure to
 * write a change, the writer can only be closed; the store stays as of its last commit, unless the failure is
 * {@link StoreException.Reason#NOT_DURABLE}.
 *
 * <p>Segments are merged in the background. A merge changes no record, and one that fails only shows in {@link #mergeStats}.
 */
public final class StoreWriter implements Closeable {
    private static final int MAX_NAME_CHARS = 1 << 20;
    private static final String NAME = "the record's name";

    private final Path folder;
    private final Changes changes;
    private volatile boolean broken;
    private volatile boolean closed;

    StoreWriter(Path folder, Changes changes) {
        this.folder = folder;
        this.changes = changes;
    }

    /** Returns the store's folder. */
    public Path folder() {
        return folder;
    }

    /** Returns the settings of the store. */
    public StoreSettings settings() {
        return new StoreSettings(changes.settings());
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
    public long add(String name, Content content) throws IOException {
        checkName(name, NAME);
        try (HeldContent held = hold(content)) {
            return change(() -> changes.add(name, content.toRecord(held.source())));
        }
    }

    /**
     * Adds a record for each of a batch's, which is much faster than adding them one by one, and returns the first one's id.
     *
     * @param firstName the first record's name. If it ends in a number, each later record's ends in the next, as the lines of
     *     {@code app.log:1} do. Otherwise they all have this name.
     */
    public long addAll(String firstName, Batch records, RecordKind kind) throws IOException {
        return addAll(firstName, records, kind, Times.ABSENT, Attachments.ABSENT);
    }

    /**
     * Does the same for records that have times.
     *
     * @param epochMicros each record's time in microseconds since 1970, or {@link Long#MIN_VALUE} for one that has none
     */
    public long addAll(String firstName, Batch records, RecordKind kind, long[] epochMicros) throws IOException {
        return addAll(firstName, records, kind, timesOf(records, epochMicros), Attachments.ABSENT);
    }

    /**
     * Does the same for records that have {@linkplain Content#attach attachments}.
     *
     * @param epochMicros the records' times, or null if they have none
     * @param attachments one for each record, which is empty if it has none
     */
    public long addAll(
            String firstName, Batch records, RecordKind kind, long @Nullable [] epochMicros, Batch attachments)
            throws IOException {
        RecordSource.checkAttachments(records, attachments);
        Times times = epochMicros == null ? Times.ABSENT : timesOf(records, epochMicros);
        return addAll(firstName, records, kind, times, attachments::record);
    }

    private static Times timesOf(Batch records, long[] epochMicros) {
        if (epochMicros.length != records.size()) {
            throw new IllegalArgumentException(
                    "there are " + epochMicros.length + " times for " + records.size() + " records");
        }
        long[] times = Arrays.stream(epochMicros).map(Times::check).toArray();
        return index -> times[index];
    }

    private synchronized long addAll(
            String firstName, Batch records, RecordKind kind, Times times, Attachments attachments) throws IOException {
        checkName(firstName, NAME);
        requireNonNull(kind);
        RecordSource.check(records, changes.settings().field());
        return change(() -> changes.addAll(firstName, kind, records, times, attachments));
    }

    /** Gives a record new content under its id and name, and returns false if there is no such record. */
    public boolean replace(long id, Content content) throws IOException {
        try (HeldContent held = hold(content)) {
            return change(() -> changes.replace(id, content.toRecord(held.source())));
        }
    }

    /**
     * Replaces a record only if it still has the {@linkplain StoredRecord#signature signature} with which it was read.
     * This writer's uncommitted changes count, so threads that share it cannot overwrite each other's updates. Content
     * that equals the record's, symbol for symbol and in kind, time, file and attachment, is not written.
     */
    public UpdateOutcome replaceIf(long id, SignatureMap expected, Content content) throws IOException {
        PlainRecord.checkSettings(expected);
        try (HeldContent held = hold(content)) {
            return change(() -> compareAndReplace(id, expected, content.toRecord(held.source())));
        }
    }

    private UpdateOutcome compareAndReplace(long id, SignatureMap expected, NewRecord record) throws IOException {
        PlainRecord current = changes.find(id);
        if (current == null) {
            return UpdateOutcome.MISSING;
        }
        // This comes first: two increments of one counter have the same result, and the second must not pass for done.
        if (!changes.signatureOf(current).equals(expected)) {
            return UpdateOutcome.CONFLICT;
        }
        if (changes.isUnchanged(id, current, record)) {
            return UpdateOutcome.UNCHANGED;
        }
        changes.replace(id, record);
        return UpdateOutcome.REPLACED;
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
        return deleteMany(() -> changes.delete(Deletion.ids(from, to)));
    }

    /** Deletes the records whose names pass a filter, and returns their number. If the filter throws, it deletes none. */
    public long deleteNamed(Predicate<String> filter) throws IOException {
        requireNonNull(filter);
        return deleteMany(() -> changes.delete(Deletion.named(filter)));
    }

    /** Deletes the records whose time is before this, and returns their number. Records without a time stay. */
    public long deleteBefore(Instant time) throws IOException {
        long limit = Times.clamp(time);
        return deleteMany(() -> changes.delete(Deletion.before(limit)));
    }

    /**
     * Deletes the records with the lowest ids until the segments of the rest fit in a size, and returns their number.
     *
     * <p>It may free up to a tenth of that size more, so that it can drop whole segments. A segment that it cuts through is rewritten by a
     * merge after the next commit, and its size is an estimate until then.
     */
    public long keepNewest(long bytes) throws IOException {
        checkSize(bytes);
        return deleteMany(() -> changes.keepNewest(bytes));
    }

    /**
     * Does the same, but deletes the records with the earliest times, in whatever order they were added. Of equal times the lower id goes
     * first. If it must delete any, it frees about a tenth of the size more, so that it seldom has to.
     *
     * @param estimates takes the id of a record that has no time, and returns one for it in microseconds since 1970. If it returns {@link
     *     Long#MIN_VALUE}, the record counts as being about as old as the latest of those that were added before it.
     */
    public long keepLatest(long bytes, LongUnaryOperator estimates) throws IOException {
        checkSize(bytes);
        requireNonNull(estimates);
        return deleteMany(() -> changes.keepLatest(bytes, estimates));
    }

    private static void checkSize(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size must be at least 0, not " + bytes);
        }
    }

    private long deleteMany(Change<Long> deletion) throws IOException {
        return attempt(() -> {
            breakIfItFails(changes::seal);
            return deletion.apply();
        });
    }

    /**
     * Sets bytes of the caller's own, such as how far its input has been read. They are committed together with the records, and stay
     * until they are replaced. An empty array removes them.
     */
    public synchronized void setCommitData(byte[] data) throws IOException {
        // An interrupt must not part the data from the records that it describes.
        requireOpen();
        changes.setData(data.clone());
    }

    /** Returns the commit data as the next commit would have it. It is empty if there is none. */
    public synchronized byte[] commitData() {
        return changes.data().clone();
    }

    /** Makes all changes so far durable and visible, or none of them. Then it starts the merges that are due. */
    public void commit() throws IOException {
        commit(_ -> {});
    }

    /**
     * Does the same, and tells how far it has come.
     *
     * @param progress takes estimates of the share that is done, which rise from 0 towards 1. It must not throw or use this writer.
     */
    public void commit(DoubleConsumer progress) throws IOException {
        Meter meter = Meter.of(progress);
        change(() -> {
            changes.commit(meter);
            return changes;
        });
        changes.merges().start();
    }

    /** Commits, with the segments merged into as few as possible, in the newest format, and without deleted records. It abandons
     * the merges under way. If its own merging fails or is interrupted, it commits nothing and the writer goes on. */
    public synchronized void compact() throws IOException {
        compact(settings());
    }

    /**
     * Does the same, and converts the whole store to another layout or index. Records keep their ids. Until the commit, the disk must
     * hold both the old segments and the new.
     *
     * @throws IllegalArgumentException if the settings have another field, in which the records' offsets would differ
     */
    public synchronized void compact(StoreSettings settings) throws IOException {
        compact(settings, _ -> {});
    }

    /** Does the same, and tells how far it has come, as {@link #commit(DoubleConsumer)} does. */
    public synchronized void compact(StoreSettings settings, DoubleConsumer progress) throws IOException {
        Meter meter = Meter.of(progress);
        if (!settings.field().equals(changes.settings().field())) {
            throw new IllegalArgumentException("a store's field cannot change from "
                    + changes.settings().field() + "; add its records to a new store instead");
        }
        if (settings.layout() == Layout.PACKED) {
            InstalledCodec.require(folder, StoreFailures.INSTANCE);
        }
        attempt(() -> {
            breakIfItFails(changes::seal);
            changes.compact(settings.values(), meter);
            breakIfItFails(() -> changes.commit(Meter.NONE));
            return settings;
        });
        changes.merges().start();
    }

    /**
     * Waits until no merge is running or due, and lends this thread to the work. Other threads may go on writing. A merge that fails does
     * not make it throw.
     */
    public void awaitMerges() throws IOException {
        requireUsable();
        changes.merges().await();
    }

    /** Abandons the merges under way, and switches background merging off for this writer. {@link #compact} still merges. */
    public void stopMerges() {
        changes.merges().stop();
    }

    /** Returns what the background merges have done. It never waits for another call. */
    public MergeStats mergeStats() {
        return new MergeStats(changes.merges().activity());
    }

    static void checkName(String name, String what) {
        if (name.length() > MAX_NAME_CHARS) {
            throw new IllegalArgumentException(what + " is too long; the limit is 1,048,576 characters");
        }
        Unicode.check(name, what);
    }

    private interface Change<T> {
        T apply() throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }

    private HeldContent hold(Content content) throws IOException {
        RecordSource source = content.resolve(changes.field());
        requireUsable();
        return changes.hold(source);
    }

    private void requireUsable() throws InterruptedIOException {
        requireOpen();
        Uninterrupted.check("writing");
    }

    private void requireOpen() {
        if (closed || broken) {
            throw new IllegalStateException(
                    closed ? "the writer is closed" : "an earlier change failed; close this writer and open another");
        }
    }

    /** Makes a change that, if it fails, is left half done. */
    private <T> T change(Change<T> change) throws IOException {
        return attempt(() -> {
            try {
                return change.apply();
            } catch (IOException | RuntimeException | Error e) {
                broken = true;
                throw e;
            }
        });
    }

    private void breakIfItFails(Step step) throws IOException {
        try {
            step.run();
        } catch (IOException | RuntimeException | Error e) {
            broken = true;
            throw e;
        }
    }

    /** Does some work in this thread's turn, while no merge changes the segments. */
    private synchronized <T> T attempt(Change<T> work) throws IOException {
        changes.lock().lock();
        try {
            requireUsable();
            return work.apply();
        } catch (InternalError e) {
            throw StoreFailures.INSTANCE.unreadable(folder, e);
        } finally {
            changes.lock().unlock();
        }
    }

    /**
     * Discards what has not been committed, and lets another writer in.
     *
     * <p>It finishes small merges, which takes a fraction of a second. It abandons large ones, unless writers have done so for so long that
     * segments pile up, or {@link #keepNewest} needs the room. To decide otherwise, first call {@link #awaitMerges} or {@link #stopMerges}.
     */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            if (broken) {
                stopMerges();
            }
            changes.close();
        }
    }
}
