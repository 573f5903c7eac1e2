package dev.algsig.search;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.match.SearchTimeoutException;
import java.io.InterruptedIOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One run of a search: what it asks for, what it may use, and what it has done so far. One thread uses it at a time.
 *
 * @param startNanos when the run began, if it has a timeout
 */
public record Request(
        PreparedQuery query, Options options, Dispatcher dispatcher, int threads, Counters counters, long startNanos)
        implements Checkpoint {
    Request(PreparedQuery query, Options options, Dispatcher dispatcher, int threads) {
        this(query, options, dispatcher, threads, new Counters(), options.timeout() == null ? 0 : System.nanoTime());
    }

    /** Returns the same run, for a query that it needs answered on the way. */
    Request asking(PreparedQuery other) {
        return new Request(other, options, dispatcher, threads, counters, startNanos);
    }

    /** Returns the device to ask for work that would take the CPU some time, or null if there is none. */
    @Nullable
    SegmentKernels device(double cpuNanos) {
        Duration timeout = options.timeout();
        double nanosLeft = timeout == null
                ? Double.POSITIVE_INFINITY
                : 1e9 * timeout.toSeconds() + timeout.toNanosPart() - (System.nanoTime() - startNanos);
        return dispatcher.device(cpuNanos, nanosLeft);
    }

    @Override
    public void pass() throws InterruptedIOException {
        if (options.interruptible() && Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the search was interrupted");
        }
        Duration timeout = options.timeout();
        if (timeout != null && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(timeout) >= 0) {
            throw new SearchTimeoutException(timeout);
        }
    }
}
