package dev.algsig.ingest.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.run.Order;
import dev.algsig.run.Scope;
import dev.algsig.run.Selection;
import dev.algsig.run.SourceScan;
import dev.algsig.run.Target;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Yields the selections of files from last to first. Files can only be read forwards, so it first reads them all, and sets aside the chunks
 * that have a selected record or context of one. Then it searches those again.
 */
final class BackwardCursor implements Target.Cursor, Scope.Neighbours {
    /** A chunk or a store that was set aside. */
    private interface Mark {
        Target.@Nullable Cursor revisit() throws IOException;
    }

    private final FileSearch search;
    private final Scope scope;

    private final ChunkSpool spool = new ChunkSpool();
    private final Deque<Mark> marks = new ArrayDeque<>();

    /** The chunks that were set aside, by their first ids, and the one that was last taken back. */
    private final NavigableMap<Long, ChunkSpool.Ticket> tickets = new TreeMap<>();

    private @Nullable ChunkSource redeemed;
    private Target.@Nullable Cursor current;
    private boolean hasRead;

    BackwardCursor(FileSearch search) {
        this.search = search;
        scope = search.scopes().apply(this);
    }

    @Override
    public @Nullable Selection next() throws IOException {
        if (!hasRead) {
            hasRead = true;
            readAll();
        }
        while (true) {
            Selection next = current == null ? null : current.next();
            if (next != null || marks.isEmpty()) {
                return next;
            }
            try (Target.Cursor _ = current) {
                current = null;
            }
            current = marks.removeLast().revisit();
        }
    }

    private void readAll() throws IOException {
        Order.Context context = scope.request().order().context();
        long reach = context == null ? 0 : Math.max(context.before(), context.after()) + 1L;
        Deque<ChunkSource> near = new ArrayDeque<>();
        long wantedUpTo = 0;
        FileSearch.Stores later = store -> {
            marks.addLast(() -> search.stores().open(store));
            return null;
        };
        try (ForwardCursor chunks = new ForwardCursor(
                new FileSearch(search.feed(), search.spellings(), later, search.searchesStores(), search.scopes()))) {
            for (Selection selection; (selection = chunks.next()) != null; ) {
                ChunkSource chunk = (ChunkSource) selection.source();
                near.removeIf(earlier -> earlier.endId() <= chunk.id(0) - reach);
                near.addLast(chunk);
                wantedUpTo = selection.start() >= 0 ? chunk.endId() + reach : wantedUpTo;
                while (chunk.id(0) < wantedUpTo && !near.isEmpty()) {
                    setAside(near.removeFirst());
                }
            }
        }
    }

    private void setAside(ChunkSource chunk) throws IOException {
        long id = chunk.id(0);
        if (!tickets.containsKey(id)) {
            tickets.put(id, spool.put(chunk.chunk()));
            marks.addLast(() -> new SourceScan(scope, requireNonNull(chunkAt(id))));
        }
    }

    /** Returns the last chunk that was set aside and does not start after an id. */
    private @Nullable ChunkSource chunkAt(long id) throws IOException {
        Map.Entry<Long, ChunkSpool.Ticket> entry = tickets.floorEntry(id);
        if (entry != null && (redeemed == null || redeemed.id(0) != entry.getKey())) {
            redeemed = new ChunkSource(entry.getValue().redeem()).number(entry.getKey());
        }
        return entry == null ? null : redeemed;
    }

    @Override
    public Scope.@Nullable Place of(Scope.Place place, int step) throws IOException {
        ChunkSource chunk = chunkAt(place.id() + step);
        return chunk == null ? null : chunk.neighbour(place, place.id() + step);
    }

    @Override
    public void close() throws IOException {
        try (spool;
                Target.Cursor _ = current) {
            current = null;
        }
    }
}
