package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.engine.Checkpoint;
import dev.algsig.io.Disk;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.match.Searchable;
import dev.algsig.parallel.Meter;
import dev.algsig.query.Clause;
import dev.algsig.run.Collector;
import dev.algsig.run.Filter;
import dev.algsig.run.Order;
import dev.algsig.run.Request;
import dev.algsig.run.Sources;
import dev.algsig.run.Target;
import dev.algsig.run.collect.Records;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Shared;
import dev.algsig.store.commit.Backup;
import dev.algsig.store.commit.Commit;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.term.PreparedQuery;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A store as of one commit, whatever is written later. Any number of threads may share a snapshot; that is the fastest
 * way to search. Its files stay mapped until it is closed and the calls under way have returned. One that is forgotten is closed
 * when it is collected as garbage, which may be long after. A {@link SharedSnapshot} hands the latest to many threads.
 */
public final class Snapshot implements Searchable, AutoCloseable {
    private static final PreparedQuery EVERYTHING = new PreparedQuery(Clause.Junction.of(true, List.of()));

    private static final Cleaner CLEANER = Cleaner.create();

    private final Commit commit;
    private final Users users;
    private final Cleaner.Cleanable ownUse;
    private final StoreDirectory directory;
    private final Path folder;
    private final Dispatcher dispatcher;
    private final int threads;
    private final Segments segments;
    private final Segments uninterruptible;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Takes over one use of the commit. */
    Snapshot(Commit commit, StoreDirectory directory, Execution execution) {
        this(commit, directory, Dispatcher.of(execution.backend().toString()), execution.threads());
    }

    private Snapshot(Commit commit, StoreDirectory directory, Dispatcher dispatcher, int threads) {
        this.commit = commit;
        this.directory = directory;
        folder = directory.path();
        this.dispatcher = dispatcher;
        this.threads = threads;
        segments = new Segments(false);
        uninterruptible = new Segments(true);
        users = new Users(commit);
        ownUse = CLEANER.register(this, users::release);
    }

    /**
     * Opens a partial copy of a store, for the caller to close. Searches then fetch only what they read.
     *
     * <p>The copy's files have the names and lengths of the original's. Those that end in {@code .seg} may be empty of content,
     * as sparse files are, and the others must be complete. What is fetched is verified like any other bytes.
     */
    public static Snapshot open(Path copy, Execution execution, Fetcher fetcher) throws IOException {
        requireNonNull(execution);
        StoreDirectory directory = new StoreDirectory(copy, Disk.REAL, fetcher::fetch, StoreFailures.INSTANCE);
        directory.requireStore();
        return new Snapshot(Commit.latest(directory, List.of()), directory, execution);
    }

    /** Returns another snapshot of this commit, which is closed by itself, or null if it is too late. */
    @Nullable
    Snapshot tryShare() {
        return commit.tryRetain() ? new Snapshot(commit, directory, dispatcher, threads) : null;
    }

    /** Returns the search for a query, which gives results by record and takes options such as a limit or a deadline. */
    @Override
    public Search find(Query query) {
        return segments.find(query);
    }

    /** Passes each match to the handler until that returns false. Unlike {@link #find}, it ignores interrupts. */
    public SearchStats search(Query query, MatchHandler handler) throws IOException {
        return uninterruptible.find(query).forEachMatch(handler);
    }

    /** Returns all matches, ordered by record, then start, then pattern. */
    public List<Match> search(Query query) throws IOException {
        return uninterruptible.find(query).matches();
    }

    /** Returns the number of matches, overlapping ones included. */
    public long countMatches(Query query) throws IOException {
        return uninterruptible.find(query).tally().matches();
    }

    /**
     * Returns the number of matches.
     *
     * @deprecated {@link Search#count} counts records, so this has the clearer name {@link #countMatches}.
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester")
    public long count(Query query) throws IOException {
        return countMatches(query);
    }

    /** Returns the record with an id, unless there never was one or it has been deleted. */
    public Optional<StoredRecord> get(long id) throws IOException {
        return whileOpen(() -> {
            LiveSegment.Place place = LiveSegment.find(commit.segments(), id);
            return place == null ? Optional.empty() : Optional.of(new StoredRecord(this, place.record()));
        });
    }

    /** Passes each record to the handler, in order of id, until that returns false. */
    public void forEach(RecordHandler handler) throws IOException {
        whileOpen(() -> {
            try (Records all = new Records(
                    segments, new Request(EVERYTHING, Filter.NONE, Order.DEFAULT, Checkpoint.NONE, threads))) {
                boolean more = true;
                while (more && all.next()) {
                    more = handler.onRecord(
                            new StoredRecord(this, all.selection().record(all.ordinal())));
                }
            }
            return handler;
        });
    }

    /** Returns the number of records. */
    public long size() {
        return commit.segments().stream().mapToLong(LiveSegment::liveRecords).sum();
    }

    /** Returns the number of commits before this one. A merge is a commit too. */
    public long generation() {
        return commit.manifest().generation();
    }

    /** Returns the number of segments. Unlike {@link #segments}, it reads nothing. */
    public int segmentCount() {
        return commit.segments().size();
    }

    /** Returns the size of the segments' files. */
    public long fileBytes() {
        return commit.segments().stream()
                .mapToLong(live -> live.segment().file().memory().byteSize())
                .sum();
    }

    /** Returns what {@link StoreWriter#setCommitData} had set by this commit. It is empty if there is none. */
    public byte[] commitData() throws IOException {
        return whileOpen(commit::data);
    }

    /**
     * Makes a folder a backup of this snapshot, while writing goes on. The backup opens like any store.
     *
     * <p>If the folder holds an earlier backup, only the new files are copied, and a kill at any moment leaves that backup or this one.
     * Within one file system the files are hard links, which take no room and are no protection from a failing disk. A backup that has
     * been opened for writing is a store of its own, and takes no more backups.
     *
     * @throws StoreException if the folder holds anything but an earlier backup of this store, or another backup to it is under way
     */
    public void copyTo(Path folder) throws IOException {
        copyTo(folder, _ -> {});
    }

    /** Does the same, and tells how far it has come, as {@link #check(DoubleConsumer)} does. */
    public void copyTo(Path folder, DoubleConsumer progress) throws IOException {
        Meter perByte = Meter.of(progress).part(1, (double) fileBytes());
        whileOpen(() -> {
            Backup.copy(commit, directory, folder, perByte);
            return folder;
        });
    }

    /** Describes the segments. It reads each index's whole directory. */
    public List<SegmentInfo> segments() throws IOException {
        return whileOpen(() -> {
            List<SegmentInfo> described = new ArrayList<>();
            for (LiveSegment live : commit.segments()) {
                described.add(new SegmentInfo(live));
            }
            return List.copyOf(described);
        });
    }

    /**
     * Verifies every checksum of the segments and the commit data anew, and each index against its records. It also opens the
     * store's folder anew, so a store that passes can be opened again: its manifest, its tombstones and the files' names are sound.
     *
     * @throws StoreException naming the first damaged file
     */
    public void check() throws IOException {
        check(_ -> {});
    }

    /**
     * Does the same, and tells how far it has come.
     *
     * @param progress takes estimates of the share that is done, which rise from 0 towards 1. It is called on one thread at a time.
     */
    public void check(DoubleConsumer progress) throws IOException {
        Meter perByte = Meter.of(progress).part(1, (double) fileBytes());
        whileOpen(() -> {
            commit.check(directory, dispatcher, threads, perByte);
            return commit;
        });
    }

    boolean hasCommitOf(Snapshot other) {
        return commit.manifest().equals(other.commit.manifest());
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Keeps the files mapped during some work, so that no kernel can be reading them when they are unmapped. */
    <T> T whileOpen(Target.Work<T> work) throws IOException {
        return segments.whileOpen(work);
    }

    private void requireOpen() {
        if (closed.get()) {
            throw closedAlready();
        }
    }

    private IllegalStateException closedAlready() {
        return new IllegalStateException("the snapshot of " + folder + " is closed");
    }

    /**
     * Lets calls under way finish, and their handlers go on reading records. New searches throw {@link IllegalStateException}, and once
     * those calls have returned so do all reads.
     */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            ownUse.clean();
        }
    }

    /** The snapshot itself and its calls under way. It does not refer to the snapshot, which could then never be collected. */
    private static final class Users extends Shared {
        private final Commit commit;

        Users(Commit commit) {
            this.commit = commit;
        }

        @Override
        protected void free() {
            commit.release();
        }
    }

    /** The snapshot as the target of searches. A search under way keeps its results readable, even if the snapshot is closed. */
    private final class Segments extends Sources implements Searchable {
        Segments(boolean ignoresInterrupts) {
            super(commit.segments(), dispatcher, threads, ignoresInterrupts);
        }

        @Override
        public Search find(Query query) {
            return Search.of(query, List.of(this));
        }

        @Override
        public void check(PreparedQuery query) {
            query.check(commit.field());
        }

        @Override
        public Cursor open(Request request, Collector collector) throws IOException {
            requireOpen();
            return super.open(request, collector);
        }

        @Override
        public <T> T whileOpen(Work<T> work) throws IOException {
            if (!users.tryRetain()) {
                throw closedAlready();
            }
            try {
                return work.run();
            } catch (InternalError e) {
                throw StoreFailures.INSTANCE.unreadable(folder, e);
            } finally {
                users.release();
                Reference.reachabilityFence(Snapshot.this);
            }
        }
    }
}
