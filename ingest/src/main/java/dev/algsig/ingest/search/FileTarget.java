package dev.algsig.ingest.search;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Search;
import dev.algsig.match.Searchable;
import dev.algsig.run.Collector;
import dev.algsig.run.Filter;
import dev.algsig.run.Request;
import dev.algsig.run.Scope;
import dev.algsig.run.Sources;
import dev.algsig.run.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A feed's files, as what a search for one query runs over. Ids count on through the files, as in a store made from them. */
public final class FileTarget implements Target, Searchable {
    /** What a search does besides reading files. {@code Input.Builder} documents both. */
    public record Extras(boolean searchesStores, boolean checksSpelling) {}

    private static final int TYPICAL_CHUNK_BYTES = 128 << 10;

    private final Feed feed;
    private final Extras extras;
    private final Query query;
    private final Dispatcher dispatcher;

    public FileTarget(Feed feed, Extras extras, Query query) {
        this.feed = feed;
        this.extras = extras;
        this.query = query;
        dispatcher = Dispatcher.of(feed.execution().backend().toString());
    }

    @Override
    public Search find(Query same) {
        return Search.of(same, List.of(this));
    }

    @Override
    public Cursor open(Request request, Collector collector) {
        SpellingWatch spellings =
                extras.checksSpelling() ? new SpellingWatch(request.query().root(), feed.listener()::warning) : null;
        FileSearch.Stores stores = found -> {
            StoreSearch store = open(found, request, spellings);
            return store == null ? null : store.start(collector);
        };
        FileSearch search = new FileSearch(
                feed,
                spellings,
                stores,
                extras.searchesStores(),
                neighbours -> new Scope(
                        this, request, collector, dispatcher, feed.execution().threads(), neighbours));
        return request.order().descending() && collector.isOrdered()
                ? new BackwardCursor(search)
                : new ForwardCursor(search);
    }

    private @Nullable StoreSearch open(
            ChunkSearch.StoreFolder found, Request request, @Nullable SpellingWatch spellings) throws IOException {
        if (!extras.searchesStores()) {
            feed.listener().store(found.folder(), found.named());
            return null;
        }
        return StoreSearch.open(feed, found, query, request, spellings);
    }

    /** It opens no file, so the plan for the files is that for a chunk of text of the usual size. */
    @Override
    public List<String> explain(Request request, Collector collector) throws IOException {
        List<String> lines = new ArrayList<>();
        int[] files = {0};
        feed.walk(
                _ -> files[0]++,
                (folder, named) -> {
                    try (StoreSearch store = open(new ChunkSearch.StoreFolder(folder, named), request, null)) {
                        if (store != null) {
                            lines.addAll(store.explain(collector));
                        }
                    }
                },
                request.checkpoint());
        if (files[0] == 0) {
            return lines;
        }
        lines.add(files[0] + (files[0] == 1 ? " file" : " files")
                + ": no index, so all is read, and searched a chunk at a time");
        if (request.order().descending()) {
            lines.add("newest first: the chunks that match wait, in a temporary file if need be, until all is read");
        }
        Batch blank = Batch.copyOf(List.of(new byte[TYPICAL_CHUNK_BYTES]));
        Chunk typical = new BatchChunk(new Chunk.Origin("each chunk", RecordKind.TEXT, true), blank, List.of(""));
        Target sample = new Sources(List.of(new ChunkSource(typical)), dispatcher, 1, false);
        lines.addAll(sample.explain(request.with(request.query(), Filter.NONE), collector));
        return lines;
    }
}
