package dev.algsig.cli.store;

import dev.algsig.backend.Execution;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Creates a store and makes its first commit, or leaves no trace: neither after a failure, nor after Ctrl-C. */
final class NewStore {
    interface FirstCommit {
        void make(Store store, StoreWriter writer) throws IOException;
    }

    private static final int REMOVAL_PASSES = 3;
    private static final long PAUSE_NANOS = 50_000_000;

    private final Path folder;
    private final List<Path> createdInnermostFirst = new ArrayList<>();

    /** Whether this process got the lock while the store was still empty, so that all in it is its own. */
    private final CompletableFuture<Boolean> owned = new CompletableFuture<>();

    NewStore(Path folder) {
        this.folder = folder;
        for (Path above = folder.toAbsolutePath(); above != null && Files.notExists(above); above = above.getParent()) {
            createdInnermostFirst.add(above);
        }
    }

    void create(StoreSettings settings, Execution execution, FirstCommit commit) throws IOException {
        Thread worker = Thread.currentThread();
        Thread onSignal = new Thread(() -> abort(worker));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Store store = Store.create(folder, settings, execution)) {
            try (StoreWriter writer = store.writer()) {
                owned.complete(isEmpty(store));
                try {
                    commit.make(store, writer);
                } finally {
                    SignalGuard.cancel(onSignal);
                }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                removeIfUnused(store, e);
                throw e;
            }
        } finally {
            owned.complete(false);
            SignalGuard.cancel(onSignal);
        }
    }

    private static boolean isEmpty(Store store) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return snapshot.size() == 0;
        }
    }

    /** Removes the store, unless another process has begun to use it. A failure to do so is added to the cause. */
    private void removeIfUnused(Store store, Throwable cause) {
        try (StoreWriter _ = store.writer()) {
            if (isEmpty(store)) {
                remove();
            }
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    /** The worker may be waiting for a pipe, so it is not awaited. The interrupt fails its next write. */
    private void abort(Thread worker) {
        if (!owned.completeOnTimeout(false, 5, TimeUnit.SECONDS).join()) {
            return;
        }
        worker.interrupt();
        for (int pass = 0; pass < REMOVAL_PASSES && Files.exists(folder); pass++) {
            LockSupport.parkNanos(PAUSE_NANOS);
            try {
                remove();
            } catch (IOException _) {
                // The worker made one more file, which the next pass removes.
            }
        }
    }

    private void remove() throws IOException {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder, "{[0-9]*.seg,[0-9]*.del,[0-9]*.src,[0-9]*.tmp,manifest.tmp}")) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
        Files.deleteIfExists(folder.resolve("manifest"));
        Files.deleteIfExists(folder.resolve("lock"));
        for (Path created : createdInnermostFirst) {
            Files.delete(created);
        }
    }
}
