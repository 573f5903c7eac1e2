package dev.algsig.ingest.feed;

import dev.algsig.ingest.format.Chunk;
import dev.algsig.search.RecordCursor;
import dev.algsig.search.Request;
import dev.algsig.search.SourceRecord;
import dev.algsig.search.Target;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives the selected records of files newest first. Files can only be read forwards, so it first reads them all and sets aside the
 * chunks that have a selected record. Then it searches those again, from the last to the first.
 */
final class BackwardCursor implements Target.Cursor {
    /** A chunk or a store that was set aside. Going back to it returns whether the search goes on. */
    private interface Mark {
        boolean revisit() throws IOException;
    }

    private final Pipeline<ChunkSearch.Part> parts;
    private final Request request;
    private final Listener listener;
    private final ChunkSpool spool = new ChunkSpool();
    private @Nullable Deque<Mark> marks;
    private @Nullable RecordCursor current;

    BackwardCursor(Pipeline<ChunkSearch.Part> parts, Request request, Listener listener) {
        this.parts = parts;
        this.request = request;
        this.listener = listener;
    }

    @Override
    public @Nullable RecordCursor next() throws IOException {
        Deque<Mark> left = marks != null ? marks : readAll();
        marks = left;
        while (current == null || !current.next()) {
            if (left.isEmpty() || !left.removeLast().revisit()) {
                return null;
            }
        }
        return current;
    }

    /** A search that goes backwards has no context. */
    @Override
    public @Nullable SourceRecord record(long id) {
        return null;
    }

    private Deque<Mark> readAll() throws IOException {
        Deque<Mark> found = new ArrayDeque<>();
        long nextId = 0;
        for (ChunkSearch.Part part; nextId < request.options().endId() && (part = parts.next()) != null; ) {
            if (part instanceof ChunkSearch.Pending pending) {
                pending.cursor().close();
                found.addLast(setAside(pending.source().chunk(), nextId));
                nextId += pending.source().records();
            } else if (part instanceof ChunkSearch.Missed missed) {
                nextId += missed.records();
                request.counters().add(missed.counters());
            } else if (part instanceof ChunkSearch.StoreFolder store) {
                found.addLast(() -> listener.store(store.folder(), store.named()));
            }
        }
        parts.close();
        return found;
    }

    private Mark setAside(Chunk chunk, long firstId) throws IOException {
        ChunkSpool.Ticket ticket = spool.put(chunk);
        return () -> {
            current = new RecordCursor(new ChunkSource(ticket.redeem()).number(firstId), request);
            return true;
        };
    }

    @Override
    public void close() throws IOException {
        try (spool;
                parts) {
            if (current != null) {
                current.close();
            }
        }
    }
}
