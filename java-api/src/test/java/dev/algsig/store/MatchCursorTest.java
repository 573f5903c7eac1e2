package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.io.Disk;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchCursorTest {
    private static final Query QUERY = Query.of("connection reset by peer");

    private WeakReference<SegmentHits> opened;

    private SegmentHits open(Segment segment) throws IOException {
        List<Needle> needles = Needle.of(QUERY, segment.layout().field());
        SegmentHits hits = new SegmentHits(segment, QUERY, needles, Dispatcher.of("scalar"), 1, new Tally());
        opened = new WeakReference<>(hits);
        return hits;
    }

    @Test
    void aFinishedSegmentsHitsAreFreedBeforeTheSearchEnds(@TempDir Path folder) throws IOException {
        Stores.create(folder, "a connection reset by peer").close();
        Commit commit = Commit.latest(new StoreDirectory(folder, Disk.REAL), List.of());
        List<Match> matches = new ArrayList<>();
        try (MatchCursor cursor =
                new MatchCursor(commit.segments().getFirst(), this::open, matches::add, new Tally())) {
            assertTrue(cursor.advance());
            System.gc();
            assertNotNull(opened.get());

            assertTrue(cursor.deliverThrough(0));
            assertEquals(List.of(new Match(0, 2, 26, 0)), matches);
            assertFalse(cursor.advance());
            System.gc();
            assertNull(opened.get());
        } finally {
            commit.release();
        }
    }
}
