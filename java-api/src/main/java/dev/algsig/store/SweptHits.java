package dev.algsig.store;

import dev.algsig.index.CheckedText;
import dev.algsig.match.engine.HitCursor;
import dev.algsig.match.engine.Sweep;
import dev.algsig.match.engine.Tally;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The hits of a sweep over a segment's text, whose chunks are verified and scanned in parallel. */
final class SweptHits extends HitCursor implements AutoCloseable {
    private record Chunk(HitCursor hits, Tally tally) {}

    private final Tally tally;
    private final OrderedTasks<Chunk> chunks;
    private @Nullable HitCursor hits;

    SweptHits(Sweep sweep, CheckedText text, int threads, Tally tally) {
        this.tally = tally;
        chunks = new OrderedTasks<>(
                (int) Math.ceilDiv(text.cas().length(), sweep.chunk()), threads, chunk -> scan(sweep, text, chunk));
    }

    private static Chunk scan(Sweep sweep, CheckedText text, int chunk) throws IOException {
        long length = text.cas().length();
        long from = (long) chunk * sweep.chunk();
        long to = Math.min(length, from + sweep.chunk());
        text.verify(from, Math.min(length, to + sweep.overlap()));
        Tally tally = new Tally();
        return new Chunk(sweep.scan(text.cas(), from, to, tally), tally);
    }

    @Override
    public boolean next() throws IOException {
        while (hits == null || !hits.next()) {
            if (!chunks.hasNext()) {
                return false;
            }
            hits = nextChunk();
        }
        return moveTo(hits.start, hits.end, hits.pattern);
    }

    @Override
    public boolean drain(Sink sink) throws IOException {
        while (hits == null || hits.drain(sink)) {
            if (!chunks.hasNext()) {
                return true;
            }
            hits = nextChunk();
        }
        return false;
    }

    private HitCursor nextChunk() throws IOException {
        Chunk chunk = chunks.next();
        tally.add(chunk.tally());
        return chunk.hits();
    }

    @Override
    public void close() {
        chunks.close();
    }
}
