package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.ingest.format.LineChunk;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Adds a feed's records to a store. The readers prepare the chunks, and the caller's thread only hands them to the writer. */
final class Loader implements Pipeline.Stage<Loader.Step> {
    /** Runs on the caller's thread, and returns whether to go on. */
    interface Step {
        boolean take() throws IOException;
    }

    /** Keeps account of the files. */
    interface Account {
        /** Returns how to read a file, or null to read it whole and unsigned. It runs on a reader's thread. */
        @Nullable
        Reading open(InputFile file) throws IOException;

        /** Is told of a file whose records have been placed: all of them, unless there is a failure. */
        void close(@Nullable Reading reading, Placement placed, @Nullable IOException failure) throws IOException;
    }

    private final Feed feed;
    private final StoreWriter writer;
    private final Account account;
    private final boolean wide;

    Loader(Feed feed, StoreWriter writer, Account account) {
        this.feed = feed;
        this.writer = writer;
        this.account = account;
        wide = writer.settings().field().bits() == Character.SIZE;
    }

    void run(Checkpoint checkpoint) throws IOException {
        try (Pipeline<Step> steps = new Pipeline<>(feed, feed.execution().threads(), checkpoint, this)) {
            Step step;
            do {
                step = steps.next();
            } while (step != null && step.take());
        }
    }

    static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("adding was interrupted");
        }
    }

    @Override
    public Step store(Path folder, boolean named) {
        return () -> feed.listener().store(folder, named);
    }

    @Override
    public Chunker.Sink into(Lane<Step> lane) {
        return new LaneLoader(lane);
    }

    private interface Work {
        void run() throws IOException;
    }

    private static Step step(Work work) {
        return () -> {
            work.run();
            return true;
        };
    }

    /** Turns the files of one lane into steps. */
    private final class LaneLoader implements Chunker.Sink {
        private final Lane<Step> lane;
        private Placement current = new Placement(writer, wide, null);

        LaneLoader(Lane<Step> lane) {
            this.lane = lane;
        }

        @Override
        public void read(InputFile file, Readers readers, Chunker chunker) throws IOException {
            Reading reading = account.open(file);
            Placement placement = new Placement(writer, wide, reading);
            current = placement;
            try {
                if (reading == null) {
                    readers.read(file, chunker::read);
                } else {
                    reading.run(file, chunker::read);
                }
            } catch (IOException e) {
                lane.put(step(() -> account.close(reading, placement, e)), 0);
                return;
            }
            lane.putQuietly(step(() -> account.close(reading, placement, null)), 0);
        }

        @Override
        public void accept(Chunk chunk) throws IOException {
            Placement placement = current;
            if (chunk instanceof LineChunk && !wide) {
                Batch lines = chunk.batch();
                lane.put(step(() -> placement.put(chunk, lines)), 2 * chunk.weight());
            } else {
                lane.put(step(() -> placement.put(chunk)), chunk.weight());
            }
        }

        // The writer reads the record straight from the file, while this thread waits.
        @Override
        public void acceptLong(Chunker.LongRecord record) throws IOException {
            Placement placement = current;
            lane.put(step(() -> placement.put(record)), 0);
            lane.awaitTurn();
        }
    }
}
