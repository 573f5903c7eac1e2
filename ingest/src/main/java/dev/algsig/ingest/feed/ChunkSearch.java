package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.ingest.format.LineChunk;
import dev.algsig.search.Options;
import dev.algsig.search.RecordCursor;
import dev.algsig.search.Request;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What a reader does for a search: it looks for each chunk's first selected record, and drops the chunk if there is none and no context is wanted. */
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

    /** A {@link LineRun} with a match is searched twice, so runs are used only while matches are rare. */
    private static final int MISSES_BEFORE_RUNS = 16;

    @SuppressWarnings("ThreadLocalUsage") // The threads end with the search.
    private final ThreadLocal<byte[]> runBuffers = ThreadLocal.withInitial(() -> new byte[LineRun.MAX_BYTES]);

    private final AtomicLong lanes = new AtomicLong();
    private final AtomicLong missesInARow = new AtomicLong();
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
        lanes.incrementAndGet();
        return new LaneSearch(lane);
    }

    private RecordCursor cursorOver(ChunkSource source, Counters counters) throws IOException {
        int threads = source.symbols() < PARALLEL_BYTES ? 1 : request.threads();
        return new RecordCursor(
                source,
                new Request(request.query(), options, request.dispatcher(), threads, counters, request.startNanos()));
    }

    /** Searches the chunks of one lane. */
    private final class LaneSearch implements Chunker.Sink {
        private final Lane<Part> lane;
        private LineRun run = new LineRun();

        LaneSearch(Lane<Part> lane) {
            this.lane = lane;
        }

        @Override
        public void begin(Chunk.Origin origin) {
            if (listener.wantsFiles()) {
                lane.post(() -> {
                    listener.opened(origin.file());
                    return null;
                });
            }
        }

        @Override
        public void accept(Chunk chunk) throws IOException {
            Runnable remark = listener.inspect(chunk);
            if (remark != null) {
                flush();
                lane.post(() -> {
                    remark.run();
                    return null;
                });
            }
            if (chunk instanceof LineChunk lines
                    && options.times() == null
                    && missesInARow.get() >= MISSES_BEFORE_RUNS
                    && lanes.get() > 1) {
                if (!run.hasRoomFor(lines)) {
                    flush();
                }
                run.add(lines);
            } else {
                flush();
                search(chunk);
            }
        }

        @Override
        public void acceptLong(Chunker.LongRecord record) throws IOException {
            MemorySegment text = TemporaryFile.hold(record.name(), record.text());
            byte[] attachment = record.attachment();
            accept(new BatchChunk(
                    record.origin(),
                    Batch.of(text, 0, text.byteSize()),
                    List.of(record.name()),
                    new long[] {record.time()},
                    attachment == null ? null : Batch.of(MemorySegment.ofArray(attachment), 0, attachment.length)));
        }

        @Override
        public void idle() throws IOException {
            flush();
            lane.awaitShown();
        }

        @Override
        public void flush() throws IOException {
            LineRun held = run;
            if (held.chunks().isEmpty()) {
                return;
            }
            run = new LineRun();
            ChunkSource joined = held.join(runBuffers.get());
            Counters counters = new Counters();
            try (RecordCursor cursor = cursorOver(joined, counters)) {
                if (!cursor.hasNext()) {
                    lane.putQuietly(new Missed(joined.records(), counters));
                    return;
                }
            }
            for (LineChunk chunk : held.chunks()) {
                search(chunk);
            }
        }

        private void search(Chunk chunk) throws IOException {
            Counters counters = new Counters();
            ChunkSource source = new ChunkSource(chunk);
            RecordCursor cursor = cursorOver(source, counters);
            // With one lane there is one reader, so an idle consumer takes its share of the searching.
            boolean shares = lanes.get() == 1
                    && source.symbols() >= SHARED_BYTES
                    && request.threads() > 1
                    && !request.options().newestFirst()
                    && lane.isAwaited();
            // Any chunk may be the context of a match in another.
            if (shares || cursor.hasNext() || options.context() != null) {
                missesInARow.set(0);
                lane.put(new Pending(source, cursor, counters), chunk.weight() + Long.BYTES * counters.candidates);
            } else {
                missesInARow.incrementAndGet();
                lane.putQuietly(new Missed(chunk.size(), counters));
            }
        }
    }
}
