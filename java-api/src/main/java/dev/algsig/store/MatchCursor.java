package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.match.Match;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns a segment's hits into matches: it drops those that cross a record's end or lie in a deleted record. */
final class MatchCursor implements IdCursor, AutoCloseable {
    interface HitSource {
        SegmentHits open(Segment segment) throws IOException;
    }

    private final LiveSegment live;
    private final RecordTable records;
    private final HitSource source;
    private @Nullable SegmentHits hits;
    private long id;
    private long recordStart;
    private long recordEnd;
    private boolean deleted;

    MatchCursor(LiveSegment live, HitSource source) {
        this.live = live;
        this.source = source;
        records = live.segment().records();
        id = records.firstId();
    }

    @Override
    public boolean advance() throws IOException {
        if (hits == null) {
            hits = source.open(live.segment());
        }
        while (hits.next()) {
            if (hits.start >= recordEnd) {
                enter(records.ordinalAt(hits.start));
            }
            if (!deleted && hits.end <= recordEnd) {
                return true;
            }
        }
        // A store may have thousands of segments, and their hits must not pile up.
        hits.close();
        hits = null;
        return false;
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
        SegmentHits hit = requireNonNull(hits);
        return new Match(id, hit.start - recordStart, hit.end - recordStart, hit.pattern);
    }

    @Override
    public void close() {
        if (hits != null) {
            hits.close();
        }
    }
}
