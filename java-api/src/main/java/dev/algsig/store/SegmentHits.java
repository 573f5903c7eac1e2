package dev.algsig.store;

import dev.algsig.index.CheckedText;
import dev.algsig.index.GramChoice;
import dev.algsig.index.Index;
import dev.algsig.index.IndexSearch;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Query;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Scanner;
import dev.algsig.match.engine.Tally;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query's hits in one segment's text, in sorted batches. The index answers the patterns that it can; the others are
 * scanned for in parallel chunks.
 */
final class SegmentHits implements AutoCloseable {
    private record Chunk(long end, Hits hits, Tally tally) {}

    private final Tally tally;
    private final Hits lookedUp = new Hits();
    private final @Nullable OrderedTasks<Chunk> chunks;
    private int merged;
    private boolean delivered;

    SegmentHits(Segment segment, Query query, List<Needle> needles, Dispatcher dispatcher, int threads, Tally tally)
            throws IOException {
        this.tally = tally;
        boolean ignoreCase = query.ignoresCase(segment.layout().kind());
        Index index = segment.index();
        CheckedText text = segment.text();
        int[] unserved = index != null && query.usesIndex()
                ? new IndexSearch(index, text, dispatcher, ignoreCase, GramChoice.RAREST, lookedUp, tally).run(needles)
                : IntStream.range(0, needles.size()).toArray();
        lookedUp.sort();
        if (unserved.length == 0) {
            chunks = null;
            return;
        }
        Scanner scanner = new Scanner(
                text.cas().field(),
                dispatcher,
                needles,
                unserved,
                ignoreCase,
                segment.layout().letters());
        chunks = new OrderedTasks<>(
                (int) Math.ceilDiv(text.cas().length(), scanner.chunk()), threads, chunk -> scan(scanner, text, chunk));
    }

    private static Chunk scan(Scanner scanner, CheckedText text, int chunk) throws IOException {
        long length = text.cas().length();
        long from = (long) chunk * scanner.chunk();
        long to = Math.min(length, from + scanner.chunk());
        text.verify(from, Math.min(length, to + scanner.overlap()));
        Tally tally = new Tally();
        return new Chunk(to, scanner.scan(text.cas(), from, to, tally), tally);
    }

    /** Returns the next batch, which may be empty, or null at the end. */
    @Nullable
    Hits next() throws IOException {
        if (chunks == null) {
            boolean first = !delivered;
            delivered = true;
            return first ? lookedUp : null;
        }
        if (!chunks.hasNext()) {
            return null;
        }
        Chunk chunk = chunks.next();
        tally.add(chunk.tally());
        int before = merged;
        for (; merged < lookedUp.size() && lookedUp.position(merged) < chunk.end(); merged++) {
            chunk.hits().add(lookedUp.position(merged), lookedUp.pattern(merged));
        }
        if (merged > before) {
            chunk.hits().sort();
        }
        return chunk.hits();
    }

    @Override
    public void close() {
        if (chunks != null) {
            chunks.close();
        }
    }
}
