package dev.algsig.ingest.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.ingest.feed.Listener;
import dev.algsig.ingest.feed.Pipeline;
import dev.algsig.run.Filter;
import dev.algsig.run.Order;
import dev.algsig.run.PlainScan;
import dev.algsig.run.Request;
import dev.algsig.run.Scope;
import dev.algsig.run.Selection;
import dev.algsig.run.SourceScan;
import dev.algsig.run.Target;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Yields the selections of files as they are read. It numbers the chunks, and applies the filters that a reader cannot. */
final class ForwardCursor implements Target.Cursor, Scope.Neighbours {

    private final Scope scope;
    private final Filter filter;
    private final Listener listener;
    private final FileSearch.Stores stores;

    /** A store has ids of its own, so one may be wanted after the files' ids have passed the filter's. */
    private final boolean awaitsStores;

    private final Pipeline<ChunkSearch.Part> parts;
    private final PlainScan scan;

    /** The number of records that context can reach back, or -1 if the search has none. */
    private final long reach;

    /** Parts that have been taken in search of context, before their turn. */
    private final Deque<ChunkSearch.Part> ahead = new ArrayDeque<>();

    /** If the search has context, the latest chunks: as many as it can reach back into, and those that are ahead. */
    private final Deque<ChunkSource> recent = new ArrayDeque<>();

    /** The search of a store, or of the large chunk {@link #large}. */
    private Target.@Nullable Cursor inner;

    private @Nullable ChunkSource large;
    private long nextId;

    ForwardCursor(FileSearch search) {
        stores = search.stores();
        awaitsStores = search.searchesStores();
        scope = search.scopes().apply(this);
        Request request = scope.request();
        filter = request.filter();
        listener = search.feed().listener();
        Order.Context context = request.order().context();
        reach = context == null ? -1 : context.before() + 1L;
        scan = new PlainScan(scope);
        parts = new Pipeline<>(
                search.feed(), scope.threads(), request.checkpoint(), new ChunkSearch(scope, search.spellings()));
    }

    @Override
    public @Nullable Selection next() throws IOException {
        Selection next = null;
        while (next == null) {
            ChunkSearch.Part part = inner != null ? null : ahead.isEmpty() ? take() : ahead.removeFirst();
            if (inner == null && part == null) {
                return null;
            }
            next = part == null ? nextOfInner() : enter(part);
        }
        return next;
    }

    /** Takes the next part from the readers, and gives it its ids. */
    private ChunkSearch.@Nullable Part take() throws IOException {
        ChunkSearch.Part part = nextId < filter.ids().to() || awaitsStores ? parts.next() : null;
        if (part instanceof ChunkSearch.Missed missed) {
            nextId += missed.records();
        }
        ChunkSource source = sourceOf(part);
        if (source != null) {
            nextId = source.number(nextId).endId();
            if (reach >= 0) {
                recent.addLast(source);
            }
        }
        return part;
    }

    private static @Nullable ChunkSource sourceOf(ChunkSearch.@Nullable Part part) {
        return part instanceof ChunkSearch.Searched searched
                ? searched.source()
                : part instanceof ChunkSearch.Unsearched unsearched ? unsearched.source() : null;
    }

    private @Nullable Selection enter(ChunkSearch.Part part) throws IOException {
        if (part instanceof ChunkSearch.StoreFolder store) {
            inner = stores.open(store);
            return null;
        }
        Counters counters = scope.request().counters();
        counters.unindexed = true;
        if (part instanceof ChunkSearch.Missed missed) {
            counters.add(missed.counters());
            return null;
        }
        ChunkSource source = requireNonNull(sourceOf(part));
        while (!recent.isEmpty() && recent.getFirst().endId() <= source.id(0) - reach) {
            recent.removeFirst();
        }
        if (part instanceof ChunkSearch.Searched searched) {
            counters.add(searched.counters());
            return filtered(searched.selection());
        }
        if (!source.isSmall()) {
            inner = new SourceScan(scope, source);
            large = source;
            return null;
        }
        try {
            Selection selection = scan.select(source, counters);
            return selection != null ? filtered(selection) : noneOf(source);
        } catch (IOException e) {
            fail(source, e);
            return noneOf(source);
        }
    }

    private Selection filtered(Selection selection) throws IOException {
        Source source = selection.source();
        Predicate<String> files = filter.files();
        if (files != null && !files.test(source.label())) {
            return Selection.none(scope, source);
        }
        if (!filter.keepsAllIds()) {
            selection.retain(ordinal -> filter.ids().contains(source.id(ordinal)));
        }
        return selection;
    }

    /** Context waits to hear that a record is not selected, so then even an empty selection is news. */
    private @Nullable Selection noneOf(ChunkSource source) {
        return reach < 0 ? null : Selection.none(scope, source);
    }

    private @Nullable Selection nextOfInner() throws IOException {
        ChunkSource source = large;
        try {
            Selection next = requireNonNull(inner).next();
            if (next != null) {
                return next;
            }
        } catch (IOException e) {
            if (source == null) {
                throw e;
            }
            fail(source, e);
        }
        try (Target.Cursor _ = inner) {
            inner = null;
            large = null;
        }
        return source == null ? null : noneOf(source);
    }

    private void fail(ChunkSource source, IOException failure) throws IOException {
        scope.request().checkpoint().pass();
        listener.failure(ChunkSearch.naming(source, failure));
    }

    @Override
    public Scope.@Nullable Place of(Scope.Place place, int step) throws IOException {
        long id = place.id() + step;
        if (id >= nextId && !(ahead.peekLast() instanceof ChunkSearch.StoreFolder)) {
            ChunkSearch.Part part = take();
            if (part != null) {
                ahead.addLast(part);
            }
        }
        for (ChunkSource chunk : recent.reversed()) {
            if (id >= chunk.id(0)) {
                return chunk.neighbour(place, id);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        try (parts;
                Target.Cursor _ = inner) {
            inner = null;
            recent.clear();
        }
    }
}
