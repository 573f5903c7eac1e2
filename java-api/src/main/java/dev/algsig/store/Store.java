package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.io.Disk;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.store.commit.Changes;
import dev.algsig.store.commit.Commit;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.store.commit.StoreLock;
import dev.algsig.store.commit.StoreWorkspace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A folder of records, searchable by any substring.
 *
 * {@snippet :
 * try (Store store = Store.create(dir)) {
 *     try (StoreWriter writer = store.writer()) {
 *         writer.add("app.log:1", "connection reset by peer");
 *         writer.commit();
 *     }
 *     List<Match> matches = store.search("reset by");
 * }
 * }
 *
 * <p>A store is thread-safe. Any number of threads and processes may read it while one writes. Damage to its files
 * gives a {@link StoreException}.
 *
 * <p>There is one limit: <b>no other program may change a segment while the store is open.</b> Segments are mapped into
 * memory, and each page is verified only when it is first read. A byte that changes after that can give a wrong answer
 * until {@link Snapshot#check} runs. A truncation or a disk failure after that can end the JVM with {@code SIGBUS}.
 */
public final class Store implements Closeable {
    private final StoreDirectory directory;
    private final Execution execution;
    private final long segmentSymbols;
    private volatile StoreSettings settings;
    private volatile @Nullable Commit latest;
    private @Nullable StoreWriter writer;

    Store(StoreDirectory directory, Execution execution, long segmentSymbols) throws IOException {
        this.directory = directory;
        this.execution = requireNonNull(execution);
        this.segmentSymbols = segmentSymbols;
        directory.requireStore();
        Commit commit = Commit.latest(directory, List.of());
        settings = new StoreSettings(commit.manifest().settings());
        latest = commit;
    }

    /** Creates an empty store with the default settings, in a folder that is new or empty. */
    public static Store create(Path directory) throws IOException {
        return create(directory, StoreSettings.defaults());
    }

    /** Creates an empty store in a folder that is new or empty. */
    public static Store create(Path directory, StoreSettings settings) throws IOException {
        return create(directory, settings, Execution.defaults());
    }

    /**
     * Creates an empty store, to be read and written with this backend and these threads.
     *
     * @throws StoreException if the folder exists and is not empty
     */
    public static Store create(Path directory, StoreSettings settings, Execution execution) throws IOException {
        requireNonNull(execution);
        directoryAt(directory, Disk.REAL).create(settings.values());
        return open(directory, execution);
    }

    /** Opens a store. Reading needs no permission to write. */
    public static Store open(Path directory) throws IOException {
        return open(directory, Execution.defaults());
    }

    /**
     * Opens a store, to be read and written with this backend and these threads.
     *
     * @throws StoreException if the folder holds no store, a damaged one, or one of a format that this release cannot read
     */
    public static Store open(Path directory, Execution execution) throws IOException {
        return new Store(directoryAt(directory, Disk.REAL), execution, StoreWorkspace.SEGMENT_SYMBOLS);
    }

    /** Tells whether a folder holds a store, be it sound or damaged. */
    public static boolean exists(Path directory) {
        return directoryAt(directory, Disk.REAL).holdsStore();
    }

    static StoreDirectory directoryAt(Path folder, Disk disk) {
        return new StoreDirectory(folder, disk, StoreFailures.INSTANCE);
    }

    /** Returns the settings, as of the last commit that this object has made or seen. */
    public StoreSettings settings() {
        return settings;
    }

    /** Returns the matches of some text in the latest commit, ordered by record, then start. */
    public List<Match> search(String pattern) throws IOException {
        return search(Query.of(pattern));
    }

    /** Returns a query's matches in the latest commit. For many searches or many matches, use a {@link #snapshot}. */
    public List<Match> search(Query query) throws IOException {
        try (Snapshot snapshot = snapshot()) {
            return snapshot.search(query);
        }
    }

    /** Returns the number of a query's matches in the latest commit. */
    public long countMatches(Query query) throws IOException {
        try (Snapshot snapshot = snapshot()) {
            return snapshot.countMatches(query);
        }
    }

    /**
     * Returns the number of a query's matches in the latest commit.
     *
     * @deprecated {@link dev.algsig.match.Search#count} counts records, so this has the clearer name {@link #countMatches}.
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester")
    public long count(Query query) throws IOException {
        return countMatches(query);
    }

    /** Returns the latest commit of any process, for the caller to close. It costs one read of a small file. */
    public Snapshot snapshot() throws IOException {
        return new Snapshot(retainLatest(), directory, execution);
    }

    private Commit retainLatest() throws IOException {
        Commit known = requireOpen();
        return known.isDescribedBy(directory.manifestBytes()) && known.tryRetain() ? known : refresh();
    }

    private synchronized Commit refresh() throws IOException {
        Commit fresh = Commit.latest(directory, requireOpen().segments());
        adopt(fresh);
        return fresh;
    }

    /** Takes note of a newer commit, so that the files of the one before can be freed. */
    private synchronized void adopt(Commit newer) {
        Commit old = latest;
        if (old != null) {
            newer.retain();
            latest = newer;
            settings = new StoreSettings(newer.manifest().settings());
            old.release();
        }
    }

    private Commit requireOpen() {
        Commit known = latest;
        if (known == null) {
            throw new IllegalStateException("the store " + directory.path() + " is closed");
        }
        return known;
    }

    /**
     * Returns the store's one writer, for the caller to close. It merges segments on daemon threads of its own.
     *
     * @throws StoreException if another writer is open, in any process
     */
    public StoreWriter writer() throws IOException {
        return openWriter(null);
    }

    /**
     * Does the same, with a writer that merges on an executor. It gives that at most two tasks at a time, and does not shut it down. With
     * {@code Runnable::run}, a commit returns only when its merges are done. {@link StoreWriter#stopMerges} switches merging off.
     */
    public StoreWriter writer(Executor merges) throws IOException {
        return openWriter(requireNonNull(merges));
    }

    private synchronized StoreWriter openWriter(@Nullable Executor merges) throws IOException {
        requireOpen();
        StoreLock lock = directory.lock();
        try {
            // Opening the commit first shows that the manifest can be trusted to say what is a leftover.
            Commit base = retainLatest();
            try {
                directory.requireWritable(base);
                directory.unmarkBackup();
                directory.sweep();
                StoreWorkspace workspace = new StoreWorkspace(directory, base.manifest(), execution, segmentSymbols);
                writer = new StoreWriter(directory.path(), new Changes(workspace, lock, base, merges, this::adopt));
                return writer;
            } finally {
                base.release();
            }
        } catch (IOException | RuntimeException | Error e) {
            try (lock) {
                throw e;
            }
        }
    }

    /** Closes the store, and its writer if that is open. Searches under way finish, and open snapshots stay usable. */
    @Override
    public void close() throws IOException {
        StoreWriter open;
        synchronized (this) {
            Commit known = latest;
            latest = null;
            if (known != null) {
                known.release();
            }
            open = writer;
            writer = null;
        }
        if (open != null) {
            open.close();
        }
    }
}
