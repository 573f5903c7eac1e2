package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.engine.HitCursor;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns a segment's hits into matches: it drops those that cross a record's end or lie in a deleted record. */
final class MatchCursor implements IdCursor, HitCursor.Sink, AutoCloseable {
    interface HitSource {
        SegmentHits open(Segment segment) throws IOException;
    }

    private final LiveSegment live;
    private final RecordTable records;
    private final HitSource source;
    private final MatchHandler handler;
    private final Tally tally;
    private @Nullable SegmentHits hits;
    private long id;
    private long recordStart;
    private long recordEnd;
    private boolean deleted;

    /** Matches in records up to this id go straight to the handler. */
    private long lastId = -1;

    /** The match that the cursor is on. */
    private @Nullable Match held;

    private boolean ended;

    MatchCursor(LiveSegment live, HitSource source, MatchHandler handler, Tally tally) {
        this.live = live;
        this.source = source;
        this.handler = handler;
        this.tally = tally;
        records = live.segment().records();
        id = records.firstId();
    }

    /** Moves to the first match that has not been delivered. */
    @Override
    public boolean advance() throws IOException {
        if (held == null && !ended) {
            drain();
        }
        return held != null;
    }

    /** Delivers the current match and all others up to a record's id, and returns whether the handler wants more. */
    boolean deliverThrough(long lastId) throws IOException {
        Match first = requireNonNull(held);
        held = null;
        this.lastId = lastId;
        return deliver(first) && (drain() || held != null);
    }

    /** Returns whether the hits have come to an end. */
    private boolean drain() throws IOException {
        if (hits == null) {
            hits = source.open(live.segment());
        }
        ended = hits.drain(this);
        if (ended) {
            // A store may have thousands of segments, and their hits must not pile up.
            hits.close();
            hits = null;
        }
        return ended;
    }

    @Override
    public boolean accept(long start, long end, int pattern) throws IOException {
        if (start >= recordEnd) {
            enter(records.ordinalAt(start));
        }
        if (deleted || end > recordEnd) {
            return true;
        }
        // One allocation for both cases would escape, even where the handler lets it go.
        if (id > lastId) {
            held = new Match(id, start - recordStart, end - recordStart, pattern);
            return false;
        }
        return deliver(new Match(id, start - recordStart, end - recordStart, pattern));
    }

    private boolean deliver(Match match) throws IOException {
        tally.matches++;
        return handler.onMatch(match);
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

    @Override
    public void close() {
        if (hits != null) {
            hits.close();
        }
    }
}
