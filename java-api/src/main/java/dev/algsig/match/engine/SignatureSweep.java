package dev.algsig.match.engine;

import dev.algsig.kernel.CasText;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** One signature scan for each pattern. It serves one search. */
public final class SignatureSweep implements Sweep {
    private final Scanner scanner;

    /** Lists that have been read. They are still in the cache, where a new one would have to come from memory. */
    private final Queue<Hits> spare = new ConcurrentLinkedQueue<>();

    public SignatureSweep(Scanner scanner) {
        this.scanner = scanner;
    }

    @Override
    public int chunk() {
        return scanner.chunk();
    }

    @Override
    public int overlap() {
        return scanner.overlap();
    }

    @Override
    public boolean findsAll() {
        return false;
    }

    @Override
    public HitCursor scan(CasText text, long from, long to, Tally tally) {
        Hits hits = emptyHits();
        scanner.scan(text, from, to, hits, tally);
        return new Cursor(hits);
    }

    @Override
    public HitCursor scanPlain(MemorySegment plain, long from, long to, Tally tally) {
        Hits hits = emptyHits();
        scanner.scanPlain(plain, from, to, hits, tally);
        return new Cursor(hits);
    }

    private Hits emptyHits() {
        Hits hits = spare.poll();
        return hits == null ? new Hits() : hits;
    }

    private final class Cursor extends HitCursor {
        private final Hits hits;
        private final int count;
        private int index;
        private boolean recycled;

        Cursor(Hits hits) {
            this.hits = hits;
            count = hits.size();
            if (scanner.patterns() > 1) {
                hits.sort();
            }
        }

        @Override
        public boolean next() {
            if (index == count) {
                recycle();
                return false;
            }
            long position = hits.position(index);
            int found = hits.pattern(index++);
            return moveTo(position, position + scanner.length(found), found);
        }

        @Override
        public boolean drain(Sink sink) throws IOException {
            for (int i = index; i < count; i++) {
                long position = hits.position(i);
                int found = hits.pattern(i);
                if (!sink.accept(position, position + scanner.length(found), found)) {
                    index = i + 1;
                    return false;
                }
            }
            index = count;
            recycle();
            return true;
        }

        private void recycle() {
            if (!recycled) {
                recycled = true;
                hits.clear();
                spare.add(hits);
            }
        }
    }
}
