package dev.algsig.ingest.feed;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The queue from the thread that reads some files to the one that consumes them. It holds a bounded number of bytes, so a reader
 * whose turn is far off soon waits.
 */
public final class Lane<T> {
    /** Runs on the consumer's thread. It gives an item, or does something such as report a warning, and gives null. */
    public interface Event<T> {
        @Nullable
        T deliver() throws IOException;
    }

    private record Waiting<T>(Event<T> event, long bytes) {}

    private static final int MAX_BYTES = 4 << 20;
    private static final int BYTES_PER_EVENT = 512;

    private final boolean takesTurns;
    private final Deque<Waiting<T>> events = new ArrayDeque<>();
    private long bytes;
    private boolean ended;
    private boolean consumerWaits;

    /** Whether something other than a quiet item has been posted since the consumer last caught up. */
    private boolean hasNews;

    /** With {@code takesTurns} the reader works only while the consumer waits, so that the two use one processor. */
    Lane(boolean takesTurns) {
        this.takesTurns = takesTurns;
    }

    /** Queues an event, and never waits. */
    public synchronized void post(Event<T> event) {
        enqueue(event, 0);
        announce();
    }

    /** Queues an item that holds about {@code weight} bytes, and then waits until there is room for more. */
    public synchronized void put(T item, long weight) throws InterruptedIOException {
        enqueue(() -> item, weight);
        announce();
        if (takesTurns) {
            awaitTurn();
        }
        awaitRoom();
    }

    /** Does the same for an item that is not worth waking the consumer for. */
    public synchronized void putQuietly(T item, long weight) throws InterruptedIOException {
        enqueue(() -> item, weight);
        awaitRoom();
    }

    private void enqueue(Event<T> event, long weight) {
        events.addLast(new Waiting<>(event, weight + BYTES_PER_EVENT));
        bytes += weight + BYTES_PER_EVENT;
    }

    private void announce() {
        hasNews = true;
        consumerWaits = false;
        notifyAll();
    }

    private synchronized void awaitRoom() throws InterruptedIOException {
        while (bytes >= MAX_BYTES) {
            notifyAll();
            pause(0);
        }
    }

    /** Waits until the consumer has dealt with everything so far, in this lane and in those before it. */
    synchronized void awaitTurn() throws InterruptedIOException {
        while (!consumerWaits || !events.isEmpty()) {
            notifyAll();
            pause(0);
        }
        hasNews = false;
    }

    /** Waits until the consumer has shown whatever this lane had to show. */
    public synchronized void awaitShown() throws InterruptedIOException {
        if (hasNews) {
            awaitTurn();
        }
    }

    /** Tells whether the consumer has nothing to do. */
    public synchronized boolean isAwaited() {
        return consumerWaits;
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Returns the next event, or null if there is none yet. */
    synchronized @Nullable Event<T> poll() {
        Waiting<T> next = events.pollFirst();
        if (next == null) {
            return null;
        }
        if (bytes >= MAX_BYTES) {
            notifyAll();
        }
        bytes -= next.bytes();
        return next.event();
    }

    synchronized boolean isFinished() {
        return ended && events.isEmpty();
    }

    /** Lets the consumer wait for an event or the end, for a limited time. */
    synchronized void awaitEvent(long millis) throws InterruptedIOException {
        if (events.isEmpty() && !ended) {
            consumerWaits = true;
            notifyAll();
            try {
                pause(millis);
            } finally {
                consumerWaits = false;
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    private synchronized void pause(long millis) throws InterruptedIOException {
        try {
            wait(millis);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("reading was interrupted");
        }
    }
}
