package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.ingest.format.LineChunk;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Times;
import dev.algsig.store.Content;
import dev.algsig.store.StoreWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Adds a feed's records to a store. The readers prepare the chunks, and the caller's thread only hands them to the writer. */
final class Loader implements Pipeline.Stage<Loader.Step> {
    /** Runs on the caller's thread, and returns whether to go on. */
    interface Step {
        boolean take() throws IOException;
    }

    private final Feed feed;
    private final StoreWriter writer;
    private final boolean wide;
    private long added;

    Loader(Feed feed, StoreWriter writer) {
        this.feed = feed;
        this.writer = writer;
        wide = writer.settings().field().bits() == Character.SIZE;
    }

    /** Returns the number of records that were added. */
    long run() throws IOException {
        try (Pipeline<Step> steps = new Pipeline<>(feed, feed.execution().threads(), Loader::checkInterrupt, this)) {
            Step step;
            do {
                step = steps.next();
            } while (step != null && step.take());
        }
        return added;
    }

    private static void checkInterrupt() throws InterruptedIOException {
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
        return new Chunker.Sink() {
            @Override
            public void accept(Chunk chunk) throws IOException {
                if (chunk instanceof LineChunk && !wide) {
                    String firstName = chunk.name(0);
                    Batch lines = chunk.batch();
                    long[] times = chunk.times();
                    lane.put(() -> addLines(firstName, lines, times), chunk.weight());
                } else {
                    lane.put(() -> addEach(chunk), chunk.weight());
                }
            }

            // The writer reads the record straight from the file, while this thread waits.
            @Override
            public void acceptLong(Chunk.Origin origin, String name, long time, InputStream content)
                    throws IOException {
                lane.put(
                        () -> add(
                                name,
                                Content.of(wide ? new Utf16Stream(name, content, Long.MAX_VALUE) : content),
                                time,
                                origin),
                        0);
                lane.awaitTurn();
            }
        };
    }

    private boolean addLines(String firstName, Batch lines, long @Nullable [] times) throws IOException {
        var _ = times == null
                ? writer.addAll(firstName, lines, RecordKind.TEXT)
                : writer.addAll(firstName, lines, RecordKind.TEXT, times);
        added += lines.size();
        return true;
    }

    private boolean addEach(Chunk chunk) throws IOException {
        long[] times = chunk.times();
        for (int index = 0; index < chunk.size(); index++) {
            String name = chunk.name(index);
            MemorySegment text = chunk.data().asSlice(chunk.start(index), chunk.end(index) - chunk.start(index));
            add(
                    name,
                    wide ? widened(name, text.toArray(ValueLayout.JAVA_BYTE)) : Content.of(text),
                    times == null ? Times.NONE : times[index],
                    chunk.origin());
        }
        return true;
    }

    private static Content widened(String name, byte[] text) {
        return Content.of(new Utf16Stream(name, new ByteArrayInputStream(text), text.length));
    }

    private boolean add(String name, Content content, long time, Chunk.Origin origin) throws IOException {
        writer.add(name, Times.toInstant(time).map(content::at).orElse(content).as(origin.kind()));
        added++;
        return true;
    }
}
