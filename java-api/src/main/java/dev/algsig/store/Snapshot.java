package dev.algsig.store;

import dev.algsig.backend.Execution;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A store as of one commit, whatever is written later. Any number of threads may share a snapshot; that is the fastest
 * way to search. Its files stay mapped until it is closed and the calls under way have returned.
 */
public final class Snapshot implements AutoCloseable {
    private final Commit commit;
    private final StoreDirectory directory;
    private final Dispatcher dispatcher;
    private final int threads;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Takes over one use of the commit. */
    Snapshot(Commit commit, StoreDirectory directory, Execution execution) {
        this.commit = commit;
        this.directory = directory;
        dispatcher = Dispatcher.of(execution.backend().toString());
        threads = execution.threads();
    }

    /** Passes each match to the handler until that returns false. */
    public SearchStats search(Query query, MatchHandler handler) throws IOException {
        List<Needle> needles = Needle.of(query, commit.field());
        Tally tally = new Tally();
        MatchCursor.HitSource source = segment -> new SegmentHits(segment, query, needles, dispatcher, threads, tally);
        List<MatchCursor> cursors = new ArrayList<>(commit.segments().size());
        enter();
        try {
            for (LiveSegment live : commit.segments()) {
                cursors.add(new MatchCursor(live, source, handler, tally));
            }
            IdMerge<MatchCursor> merge = new IdMerge<>(cursors);
            MatchCursor cursor = merge.next();
            while (cursor != null && cursor.deliverThrough(merge.leastWaitingId())) {
                cursor = merge.next();
            }
            return tally;
        } catch (InternalError e) {
            throw unreadable(e);
        } finally {
            cursors.forEach(MatchCursor::close);
            leave();
        }
    }

    /** Returns all matches, ordered by record, then start, then pattern. */
    public List<Match> search(Query query) throws IOException {
        List<Match> matches = new ArrayList<>();
        search(query, matches::add);
        return matches;
    }

    /** Returns the number of matches, overlapping ones included. */
    public long count(Query query) throws IOException {
        return search(query, _ -> true).matches();
    }

    /** Returns the record with an id, unless there never was one or it has been deleted. */
    public Optional<StoredRecord> get(long id) throws IOException {
        enter();
        try {
            LiveSegment.Place place = LiveSegment.find(commit.segments(), id);
            return place == null
                    ? Optional.empty()
                    : Optional.of(new StoredRecord(this, place.holder().segment(), place.ordinal()));
        } catch (InternalError e) {
            throw unreadable(e);
        } finally {
            leave();
        }
    }

    /** Passes each record to the handler, in order of id, until that returns false. */
    public void forEach(RecordHandler handler) throws IOException {
        enter();
        try {
            IdMerge<RecordCursor> merge = RecordCursor.merge(commit.segments());
            RecordCursor cursor = merge.next();
            while (cursor != null && handler.onRecord(new StoredRecord(this, cursor.segment(), cursor.ordinal()))) {
                cursor = merge.next();
            }
        } catch (InternalError e) {
            throw unreadable(e);
        } finally {
            leave();
        }
    }

    /** Returns the number of records. */
    public long size() {
        return commit.segments().stream().mapToLong(LiveSegment::liveRecords).sum();
    }

    /** Describes the segments. It reads each index's whole directory. */
    public List<SegmentInfo> segments() throws IOException {
        enter();
        try {
            List<SegmentInfo> segments = new ArrayList<>();
            for (LiveSegment live : commit.segments()) {
                segments.add(new SegmentInfo(live));
            }
            return List.copyOf(segments);
        } catch (InternalError e) {
            throw unreadable(e);
        } finally {
            leave();
        }
    }

    /**
     * Verifies every checksum of every segment anew, and each index against its records. The manifest and the tombstones
     * were verified whole when the snapshot's commit was opened.
     *
     * @throws StoreException naming the first damaged file
     */
    public void check() throws IOException {
        enter();
        try {
            for (LiveSegment live : commit.segments()) {
                live.segment().check(dispatcher, threads);
            }
        } catch (InternalError e) {
            throw unreadable(e);
        } finally {
            leave();
        }
    }

    StoreException unreadable(InternalError fault) {
        return StoreException.unreadable(directory.path(), fault);
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Keeps the files mapped until {@link #leave}, so that no kernel can be reading them when they are unmapped. */
    void enter() {
        if (closed.get() || !commit.tryRetain()) {
            throw new IllegalStateException("the snapshot of " + directory.path() + " is closed");
        }
    }

    void leave() {
        commit.release();
    }

    /** Lets calls under way finish, and makes later ones throw {@link IllegalStateException}. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            commit.release();
        }
    }
}
