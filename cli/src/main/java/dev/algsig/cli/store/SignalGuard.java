package dev.algsig.cli.store;

import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lets a command close its writer when the process gets Ctrl-C, so that it leaves no half-written segment or merge behind. */
final class SignalGuard implements AutoCloseable {
    /** A worker that is blocked on a pipe never comes. The next writer then removes what it left. */
    private static final long SECONDS_TO_ABANDON = 2;

    private static final long SECONDS_TO_COMMIT = 30;

    private final Thread hook;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile @Nullable StoreWriter writer;
    private volatile boolean signalled;

    /** With {@code polled} the worker watches {@link #isSignalled} and may commit once more. Otherwise it is interrupted. */
    SignalGuard(boolean polled) {
        Thread worker = Thread.currentThread();
        hook = new Thread(() -> {
            signalled = true;
            if (!polled) {
                worker.interrupt();
            }
            StoreWriter open = writer;
            if (open != null) {
                open.stopMerges();
            }
            var _ = closed.completeOnTimeout(false, polled ? SECONDS_TO_COMMIT : SECONDS_TO_ABANDON, TimeUnit.SECONDS)
                    .join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Opens a writer whose merges a signal abandons. Close it before this guard. */
    StoreWriter writer(Store store) throws IOException {
        StoreWriter opened = store.writer();
        writer = opened;
        return opened;
    }

    boolean isSignalled() {
        return signalled;
    }

    @Override
    public void close() {
        closed.complete(true);
        cancel(hook);
    }

    /** Removes a shutdown hook. If that has started, this thread stops here, with nothing printed, until the JVM ends. */
    static void cancel(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            while (true) {
                var _ = Thread.interrupted();
                LockSupport.park();
            }
        }
    }
}
