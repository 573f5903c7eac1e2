package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.search.Options;
import dev.algsig.search.RecordCursor;
import dev.algsig.search.Request;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/** What a reader does for a search: it looks for each chunk's first selected record, and drops the chunk if there is none. */
final class ChunkSearch implements Pipeline.Stage<ChunkSearch.Part> {
    /** A stretch of the input. */
    sealed interface Part {}

    /** Records of which the query selects none. */
    record Missed(int records, Counters counters) implements Part {}

    /** Records that may be selected. The cursor has given out none yet, and adds to these counters. */
    record Pending(ChunkSource source, RecordCursor cursor, Counters counters) implements Part {}

    record StoreFolder(Path folder, boolean named) implements Part {}

    /** A chunk of this size is a good part of a large file, and worth handing to an idle consumer to search. */
    private static final int SHARED_BYTES = 96 << 10;

    /** A chunk of this size is one long record, and worth several threads. */
    private static final int PARALLEL_BYTES = 1 << 20;

    private final Request request;
    private final Options options;
    private final Listener listener;

    ChunkSearch(Request request, Listener listener) {
        this.request = request;
        this.listener = listener;
        options = request.options().forReadingAhead();
    }

    @Override
    public Part store(Path folder, boolean named) {
        return new StoreFolder(folder, named);
    }

    @Override
    public Chunker.Sink into(Lane<Part> lane) {
        return new Chunker.Sink() {
            @Override
            public void accept(Chunk chunk) throws IOException {
                search(chunk, lane);
            }

            @Override
            public void acceptLong(Chunk.Origin origin, String name, InputStream content) throws IOException {
                MemorySegment text = TemporaryFile.hold(name, content);
                search(new BatchChunk(origin, Batch.of(text, 0, text.byteSize()), List.of(name)), lane);
            }

            @Override
            public void idle() throws IOException {
                lane.awaitShown();
            }
        };
    }

    private void search(Chunk chunk, Lane<Part> lane) throws IOException {
        Runnable remark = listener.inspect(chunk);
        if (remark != null) {
            lane.post(() -> {
                remark.run();
                return null;
            });
        }
        long bytes = chunk.data().byteSize();
        Counters counters = new Counters();
        ChunkSource source = new ChunkSource(chunk);
        int threads = bytes < PARALLEL_BYTES ? 1 : request.threads();
        RecordCursor cursor = new RecordCursor(
                source,
                new Request(request.query(), options, request.dispatcher(), threads, counters, request.startNanos()));
        boolean shares = bytes >= SHARED_BYTES
                && request.threads() > 1
                && !request.options().newestFirst()
                && lane.isAwaited();
        if (shares || cursor.hasNext()) {
            lane.put(new Pending(source, cursor, counters), chunk.weight() + Long.BYTES * counters.candidates);
        } else {
            lane.putQuietly(new Missed(chunk.size(), counters));
        }
    }
}
