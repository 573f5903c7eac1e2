package dev.algsig.ingest.feed;

import static java.util.Objects.requireNonNull;

import dev.algsig.search.Options;
import dev.algsig.search.RecordCursor;
import dev.algsig.search.Request;
import dev.algsig.search.SourceRecord;
import dev.algsig.search.Target;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives the selected records of files as they are read. It applies the options that a reader cannot: the ids and the names. */
final class ForwardCursor implements Target.Cursor {
    private final Pipeline<ChunkSearch.Part> parts;
    private final Request request;
    private final Options options;
    private final Listener listener;
    private ChunkSearch.@Nullable Pending current;
    private long nextId;
    private boolean stopped;

    /** If the search has context, the latest chunks: as many as it can reach back into. */
    private final Deque<ChunkSource> recent = new ArrayDeque<>();

    ForwardCursor(Pipeline<ChunkSearch.Part> parts, Request request, Listener listener) {
        this.parts = parts;
        this.request = request;
        this.listener = listener;
        options = request.options();
    }

    @Override
    public @Nullable RecordCursor next() throws IOException {
        return nextUpTo(Long.MAX_VALUE);
    }

    @Override
    public @Nullable RecordCursor nextUpTo(long id) throws IOException {
        while (current != null || (nextId <= id && enterNextChunk())) {
            RecordCursor cursor = requireNonNull(current).cursor();
            if (!cursor.next() || cursor.id() >= options.endId()) {
                leaveChunk();
            } else if (cursor.id() >= options.firstId() && hasWantedName(cursor)) {
                return cursor;
            }
        }
        return null;
    }

    @Override
    public @Nullable SourceRecord record(long id) throws IOException {
        // Past its limit, a search asks for context without moving this cursor.
        if (id >= nextId) {
            leaveChunk();
            enterNextChunk();
        }
        for (ChunkSource chunk : recent.reversed()) {
            int ordinal = chunk.ordinalOf(id);
            if (ordinal >= 0) {
                return chunk.record(ordinal);
            }
        }
        return null;
    }

    private void remember(ChunkSource chunk, Options.Context context) {
        while (!recent.isEmpty()
                && recent.getFirst().id(recent.getFirst().records()) <= chunk.id(0) - context.before()) {
            recent.removeFirst();
        }
        recent.addLast(chunk);
    }

    private boolean hasWantedName(RecordCursor cursor) throws IOException {
        Predicate<String> filter = options.names();
        return filter == null || filter.test(cursor.record().name());
    }

    private boolean enterNextChunk() throws IOException {
        for (ChunkSearch.Part part; !stopped && nextId < options.endId() && (part = parts.next()) != null; ) {
            if (part instanceof ChunkSearch.Pending pending) {
                nextId += pending.source().number(nextId).records();
                current = pending;
                if (options.context() != null) {
                    remember(pending.source(), options.context());
                }
                return true;
            } else if (part instanceof ChunkSearch.Missed missed) {
                nextId += missed.records();
                request.counters().add(missed.counters());
            } else if (part instanceof ChunkSearch.StoreFolder store
                    && !listener.store(store.folder(), store.named())) {
                stopped = true;
            }
        }
        return false;
    }

    private void leaveChunk() {
        if (current != null) {
            current.cursor().close();
            request.counters().add(current.counters());
            request.counters().matches += current.counters().matches;
            current = null;
        }
    }

    @Override
    public void close() {
        leaveChunk();
        parts.close();
    }
}
