package dev.algsig.store;

import dev.algsig.match.Match;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a segment's hits into matches: it drops those that cross a record's end or lie in a deleted record. */
final class MatchCursor implements IdCursor, AutoCloseable {
    interface HitSource {
        SegmentHits open(Segment segment) throws IOException;
    }

    private static final Hits NO_HITS = new Hits();

    private final LiveSegment live;
    private final RecordTable records;
    private final List<Needle> needles;
    private final HitSource source;
    private @Nullable SegmentHits batches;
    private Hits hits = NO_HITS;
    private int hit;
    private long id;
    private long recordStart;
    private long recordEnd;
    private boolean deleted;

    MatchCursor(LiveSegment live, List<Needle> needles, HitSource source) {
        this.live = live;
        this.needles = needles;
        this.source = source;
        records = live.segment().records();
        id = records.firstId();
    }

    @Override
    public boolean advance() throws IOException {
        if (batches == null) {
            batches = source.open(live.segment());
        }
        while (true) {
            for (hit++; hit >= hits.size(); hit = 0) {
                Hits next = batches.next();
                if (next == null) {
                    return false;
                }
                hits = next;
            }
            long position = hits.position(hit);
            if (position >= recordEnd) {
                enter(records.ordinalAt(position));
            }
            if (!deleted && position + needles.get(hits.pattern(hit)).length() <= recordEnd) {
                return true;
            }
        }
    }

    private void enter(int ordinal) throws IOException {
        id = records.id(ordinal);
        recordStart = records.start(ordinal);
        recordEnd = records.end(ordinal);
        deleted = live.deleted().get(ordinal);
    }

    @Override
    public long id() {
        return id;
    }

    Match match() {
        long start = hits.position(hit) - recordStart;
        return new Match(id, start, start + needles.get(hits.pattern(hit)).length(), hits.pattern(hit));
    }

    @Override
    public void close() {
        if (batches != null) {
            batches.close();
        }
    }
}
