package dev.algsig.store;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Hands a store's latest snapshot to many threads, and frees each older one when its last user has left. Thread-safe.
 *
 * {@snippet :
 * try (Snapshot snapshot = shared.acquire()) {   // for each request
 *     results = snapshot.find(query).limit(50).results();
 * }
 * shared.refresh();                              // after a commit, or on a timer
 * }
 *
 * <p>Unlike {@link Store#snapshot}, acquiring reads no file and never waits.
 */
public final class SharedSnapshot implements AutoCloseable {
    private final Store store;
    private volatile @Nullable Snapshot current;

    private SharedSnapshot(Store store) throws IOException {
        this.store = store;
        current = store.snapshot();
    }

    /** Starts with a store's latest commit. The caller closes both. */
    public static SharedSnapshot of(Store store) throws IOException {
        return new SharedSnapshot(store);
    }

    /** Returns a snapshot as of the last {@link #refresh}, for the caller to close. Closing it affects no other user. */
    public Snapshot acquire() {
        while (true) {
            // This fails only if a refresh has just replaced the snapshot.
            Snapshot shared = requireOpen().tryShare();
            if (shared != null) {
                return shared;
            }
        }
    }

    /** Moves on to the latest commit of any process, and returns whether that is another. If it throws, the old one stays in use. */
    public synchronized boolean refresh() throws IOException {
        Snapshot old = requireOpen();
        Snapshot latest = store.snapshot();
        current = latest;
        old.close();
        return !latest.hasCommitOf(old);
    }

    private Snapshot requireOpen() {
        Snapshot open = current;
        if (open == null) {
            throw new IllegalStateException("the shared snapshot is closed");
        }
        return open;
    }

    /** Hands out no more snapshots. Those that were acquired stay usable. */
    @Override
    public synchronized void close() {
        Snapshot old = current;
        current = null;
        if (old != null) {
            old.close();
        }
    }
}
