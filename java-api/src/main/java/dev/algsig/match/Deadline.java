package dev.algsig.match;

import dev.algsig.engine.Checkpoint;
import java.io.InterruptedIOException;
import java.time.Duration;

/** Ends a run of a search when its time is up, or at a checkpoint that it would pass anyway. */
record Deadline(Checkpoint inner, Duration timeout, long startNanos) implements Checkpoint {
    @Override
    public void pass() throws InterruptedIOException {
        inner.pass();
        if (nanosLeft() <= 0) {
            throw new SearchTimeoutException(timeout);
        }
    }

    @Override
    public double nanosLeft() {
        return 1e9 * timeout.toSeconds() + timeout.toNanosPart() - (System.nanoTime() - startNanos);
    }
}
