package dev.algsig.spark;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A search's matches, one at a time and in bounded memory. A store pushes matches and Spark pulls rows, so the search
 * runs on another thread, a few batches ahead.
 */
final class MatchStream implements AutoCloseable {
    private static final int BATCH = 1024;

    /** After {@link #close} has emptied the queue, a full batch and the last one must still fit. */
    private static final int BATCHES_AHEAD = 4;

    private static final ExecutorService SEARCHERS = Executors.newCachedThreadPool(Thread.ofPlatform()
            .name("algsig-search-", 0)
            .daemon()
            .inheritInheritableThreadLocals(false)
            .factory());

    /** A batch that is not full is the last. */
    private final BlockingQueue<List<Match>> batches = new ArrayBlockingQueue<>(BATCHES_AHEAD);

    private final Future<?> search;
    private volatile boolean closed;
    private Iterator<Match> current = Collections.emptyIterator();
    private boolean last;

    /** Starts a search for every match, or for the first in each record. */
    MatchStream(Snapshot snapshot, Query query, boolean everyMatch) {
        search = SEARCHERS.submit(() -> new Producer(everyMatch).run(snapshot, query));
    }

    /** Returns the next match, or null after the last. */
    @Nullable
    Match next() throws IOException {
        try {
            while (!current.hasNext() && !last) {
                List<Match> batch = batches.take();
                current = batch.iterator();
                last = batch.size() < BATCH;
                if (last) {
                    search.get();
                }
            }
            return current.hasNext() ? current.next() : null;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted during a search");
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException cause -> throw cause;
                case RuntimeException cause -> throw cause;
                case Error cause -> throw cause;
                case null, default -> throw new IOException(e);
            }
        }
    }

    /** Stops the search at its next match. The snapshot stays mapped until then, even if it is closed. */
    @Override
    public void close() {
        closed = true;
        batches.clear();
    }

    private final class Producer {
        private final boolean everyMatch;
        private List<Match> batch = new ArrayList<>();
        private long record = -1;

        Producer(boolean everyMatch) {
            this.everyMatch = everyMatch;
        }

        SearchStats run(Snapshot snapshot, Query query) throws IOException {
            try {
                return snapshot.search(query, this::add);
            } finally {
                hand();
            }
        }

        private boolean add(Match match) {
            if (everyMatch || match.id() != record) {
                record = match.id();
                batch.add(match);
                if (batch.size() == BATCH) {
                    hand();
                }
            }
            return !closed;
        }

        private void hand() {
            List<Match> full = batch;
            batch = new ArrayList<>();
            try {
                batches.put(full);
            } catch (InterruptedException e) {
                throw new IllegalStateException("nothing interrupts these threads", e);
            }
        }
    }
}
