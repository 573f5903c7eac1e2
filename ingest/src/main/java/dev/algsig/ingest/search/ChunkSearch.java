package dev.algsig.ingest.search;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.ingest.feed.Lane;
import dev.algsig.ingest.feed.Pipeline;
import dev.algsig.ingest.feed.TemporaryFile;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.ingest.format.Readers;
import dev.algsig.run.Filter;
import dev.algsig.run.Order;
import dev.algsig.run.PlainScan;
import dev.algsig.run.Scope;
import dev.algsig.run.Selection;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serial;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a reader does for a search: it selects each chunk's records, and lets go of the chunk if nobody needs it. */
final class ChunkSearch implements Pipeline.Stage<ChunkSearch.Part> {
    /** A stretch of the input. */
    sealed interface Part {}

    /** Records of which the query selects none. */
    record Missed(int records, Counters counters) implements Part {}

    /** Records that have been searched. The filters on ids, files and names have not been applied. */
    record Searched(ChunkSource source, Selection selection, Counters counters) implements Part {}

    /** Records that are left to the searching thread. */
    record Unsearched(ChunkSource source) implements Part {}

    record StoreFolder(Path folder, boolean named) implements Part {}

    /** Ends the reading of a file whose other records do not matter. */
    private static final class EnoughException extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        EnoughException() {
            super(null, null, false, false);
        }
    }

    /** A chunk of this size is a good part of a large file, and worth handing to an idle consumer to search. */
    private static final int SHARED_BYTES = 96 << 10;

    private final Scope scope;
    private final @Nullable SpellingWatch spellings;
    private final AtomicLong lanes = new AtomicLong();

    /** Whether one selected record settles a file, so that the rest need not be read. */
    private final boolean skipsFiles;

    /** The engines of lanes that have ended, for the next to take over. */
    private final Queue<PlainScan> idle = new ConcurrentLinkedQueue<>();

    ChunkSearch(Scope scope, @Nullable SpellingWatch spellings) {
        this.scope = scope;
        this.spellings = spellings;
        Filter filter = scope.request().filter();
        skipsFiles = scope.collector().skipsFiles() && filter.keepsAllIds() && filter.names() == null;
    }

    /** Returns a failure of the engines with the name of the file, which they do not know. */
    static IOException naming(ChunkSource source, IOException failure) {
        if (failure instanceof InterruptedIOException) {
            return failure;
        }
        IOException named = new InputException(source.label(), String.valueOf(failure.getMessage()));
        named.addSuppressed(failure);
        return named;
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

    /** Searches the chunks of one lane. */
    private final class LaneSearch implements Chunker.Sink {
        private final Lane<Part> lane;

        LaneSearch(Lane<Part> lane) {
            this.lane = lane;
        }

        @Override
        public void read(InputFile file, Readers readers, Chunker chunker) throws IOException {
            readers.read(file, records -> {
                try {
                    chunker.read(records);
                } catch (EnoughException _) {
                    // An archive goes on with its next member.
                }
            });
        }

        @Override
        public void begin(Chunk.Origin origin) {
            Consumer<String> listener = scope.collector().fileListener();
            Predicate<String> files = scope.request().filter().files();
            if (listener != null) {
                post(() -> {
                    if (files == null || files.test(origin.file())) {
                        listener.accept(origin.file());
                    }
                });
            }
        }

        private void post(Runnable action) {
            lane.post(() -> {
                action.run();
                return null;
            });
        }

        @Override
        public void accept(Chunk chunk) throws IOException {
            Runnable remark = spellings == null ? null : spellings.check(chunk);
            if (remark != null) {
                post(remark);
            }
            ChunkSource source = new ChunkSource(chunk);
            // With one lane there is one reader, so an idle consumer takes its share of the searching.
            boolean shares =
                    lanes.get() == 1 && source.symbols() >= SHARED_BYTES && scope.threads() > 1 && lane.isAwaited();
            boolean selects = false;
            if (shares || !source.isSmall()) {
                lane.put(new Unsearched(source), chunk.weight());
            } else {
                selects = search(source);
            }
            if (skipsFiles
                    && (selects || scope.collector().isDoneWith(chunk.origin().file()))) {
                throw new EnoughException();
            }
        }

        /** Returns whether a record is selected. */
        private boolean search(ChunkSource source) throws IOException {
            Counters counters = new Counters();
            PlainScan spare = idle.poll();
            PlainScan scan = spare != null ? spare : new PlainScan(scope);
            Selection selection;
            try {
                selection = scan.select(source, counters);
            } catch (IOException e) {
                throw naming(source, e);
            }
            idle.add(scan);
            Order order = scope.request().order();
            long weight = source.chunk().weight() + Long.BYTES * counters.candidates;
            if (selection == null && order.context() == null) {
                lane.putQuietly(new Missed(source.records(), counters), 0);
            } else if (selection != null && !scope.collector().isOrdered() && !order.isLimited()) {
                lane.putQuietly(new Searched(source, selection, counters), weight);
            } else {
                // Any chunk may be the context of a match in another.
                lane.put(
                        new Searched(source, selection != null ? selection : Selection.none(scope, source), counters),
                        weight);
            }
            return selection != null;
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
            lane.awaitShown();
        }
    }
}
