package dev.algsig.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import dev.algsig.match.Match;
import dev.algsig.match.Span;
import dev.algsig.query.Extent;
import dev.algsig.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the records of one source that a search selects, and through the matches in each. It is the one place where
 * spans become matches. One thread uses it at a time.
 *
 * <p>Nothing is buffered for a record. To decide whether the query selects it, the cursor walks over its spans, and then goes
 * back to report them. Only a record of many windows has to be searched twice for that, and not if any match selects it.
 */
public final class RecordCursor implements IdMerge.Member, AutoCloseable {
    /** Is called while the cursor is on a match, and returns whether to go on. */
    interface MatchVisitor {
        boolean visit() throws IOException;
    }

    private static final int RECORDS_BETWEEN_CHECKPOINTS = 1 << 10;

    private final Source source;
    private final Request request;
    private final Options options;
    private final int firstRecord;
    private final int endRecord;

    // These are set when the first record is asked for, so a source whose turn never comes costs nothing.
    private @Nullable Plan plan;
    private @Nullable WindowReader reader;
    private Terms terms;

    private Window window;
    private SpanCursor spans;
    private boolean inWindow;
    private boolean ended;

    /** Whether {@link #hasNext} has found a record that {@link #next} has not given out. */
    private boolean ahead;

    /** A window that was read in search of a long record's next piece, and turned out to belong to another record. */
    private WindowReader.@Nullable Searched putBack;

    /** Newest first, the window's selected records that are still to come. */
    private int[] pending = {};

    private int pendingCount;
    private int ordinal = -1;
    private long id;
    private long start;
    private long end;

    /** The last long record that has been selected or ruled out. Its later pieces decide nothing. */
    private int decided = -1;

    /** For each leaf, the {@link #visits} at the time of its last match. */
    private long[] matchedAt = {};

    private long visits;

    @SuppressWarnings("NullAway.Init") // next() sets the rest before any is used.
    public RecordCursor(Source source, Request request) throws IOException {
        this.source = source;
        this.request = request;
        options = request.options();
        firstRecord = options.firstRecord(source);
        endRecord = options.endRecord(source);
        ended = firstRecord >= endRecord;
        id = ended ? 0 : source.id(options.newestFirst() ? endRecord - 1 : firstRecord);
    }

    /** Moves to the next selected record, and returns false if there is none. */
    @Override
    public boolean next() throws IOException {
        if (!hasNext()) {
            return false;
        }
        ahead = false;
        id = source.id(ordinal);
        return true;
    }

    /** Does the work of {@link #next} ahead of time, but does not ask for the record's id yet. It leaves the current record. */
    public boolean hasNext() throws IOException {
        if (ended || ahead) {
            return !ended;
        }
        if (plan == null) {
            begin();
        }
        if (reader != null && decided >= 0 && decided == ordinal) {
            reader.skip(decided);
        }
        while (!inWindow || !(options.newestFirst() ? takePending() : selectNext())) {
            if (!enterNextWindow()) {
                close();
                return false;
            }
        }
        ahead = true;
        return true;
    }

    private void begin() throws IOException {
        request.pass();
        Plan chosen = new Plan(source, request, firstRecord, endRecord, null);
        plan = chosen;
        terms = chosen.terms();
        matchedAt = terms.isDisjunction() ? matchedAt : new long[terms.root().leaves()];
        BitSet blocks = chosen.blocks();
        if (blocks != null) {
            reader = new WindowReader(source, chosen, blocks, request, options.newestFirst());
        } else {
            Window all = requireNonNull(source.asIndex()).window();
            putBack = new WindowReader.Searched(all, chosen.find(all, request.counters()));
        }
    }

    private WindowReader.@Nullable Searched nextWindow() throws IOException {
        WindowReader.Searched next = putBack != null ? putBack : reader != null ? reader.next() : null;
        putBack = null;
        return next;
    }

    private boolean enterNextWindow() throws IOException {
        WindowReader.Searched next = nextWindow();
        if (next == null) {
            return false;
        }
        window = next.window();
        spans = next.spans();
        inWindow = window.firstRecord() != decided;
        ordinal = Math.max(window.firstRecord(), firstRecord) - 1;
        end = ordinal < window.firstRecord() ? window.from() : window.text().end(ordinal);
        while (inWindow && options.newestFirst() && selectNext()) {
            pending = pendingCount < pending.length ? pending : Arrays.copyOf(pending, 2 * pendingCount + 16);
            pending[pendingCount++] = ordinal;
        }
        return true;
    }

    private boolean takePending() throws IOException {
        if (pendingCount == 0) {
            return false;
        }
        enter(pending[--pendingCount]);
        spans.seek(start);
        return true;
    }

    /** Moves on to the window's next selected record, with the spans at or before its first match. */
    private boolean selectNext() throws IOException {
        int limit = Math.min(window.endRecord(), endRecord);
        while (ordinal + 1 < limit) {
            spans.skipTo(end);
            int next = terms.selectWithoutMatch() || spans.hasEmptyMatches()
                    ? ordinal + 1
                    : spans.start == SpanCursor.END ? limit : window.text().recordAt(spans.start, ordinal + 1);
            if (next >= limit) {
                return false;
            }
            enter(next);
            if (++visits % RECORDS_BETWEEN_CHECKPOINTS == 0) {
                request.pass();
            }
            if (!source.isDeleted(ordinal)
                    && options.acceptsTime(source, ordinal)
                    && isSelected()
                    && options.acceptsName(source, ordinal)) {
                return true;
            }
        }
        return false;
    }

    private void enter(int record) throws IOException {
        ordinal = record;
        start = window.text().start(record);
        end = window.text().end(record);
    }

    private boolean isSelected() throws IOException {
        boolean isPiece = start < window.from() || end > window.to();
        if (terms.isDisjunction()) {
            boolean matches = findMatch(spans, true);
            decided = isPiece && matches ? ordinal : decided;
            return matches;
        }
        if (isPiece) {
            decided = ordinal;
            markLeavesInAllPieces();
        } else if (spans.start < end) {
            markLeaves(spans);
            spans.seek(start);
        }
        return terms.root().selects(0, leaf -> matchedAt[leaf] == visits || spans.hasEmptyMatch(leaf, ordinal));
    }

    private void markLeaves(SpanCursor some) throws IOException {
        for (; findMatch(some, false); some.next()) {
            matchedAt[terms.leaf(some.term)] = visits;
        }
    }

    private void markLeavesInAllPieces() throws IOException {
        Plan chosen = requireNonNull(plan);
        int first = source.blocks().ofRecord(ordinal);
        BitSet pieces = new BitSet();
        pieces.set(first, source.blocks().endPiece(first));
        pieces.and(requireNonNull(chosen.blocks()));
        try (WindowReader again = new WindowReader(source, chosen, pieces, request, false)) {
            for (WindowReader.Searched piece; (piece = again.next()) != null; ) {
                markLeaves(piece.spans());
            }
        }
    }

    /** Moves spans on to the first that is a match in the current record, and returns false if there is none. */
    private boolean findMatch(SpanCursor some, boolean reportedOnly) throws IOException {
        for (; some.start < end; some.next()) {
            if (some.start >= start
                    && some.end <= end
                    && (terms.areUnconditional()
                            || ((!reportedOnly || terms.isReported(some.term)) && hasExtent(some)))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasExtent(SpanCursor span) throws IOException {
        Extent extent = terms.extent(span.term);
        if (extent != Extent.WHOLE_WORD) {
            return extent == Extent.ANYWHERE || (span.start == start && span.end == end);
        }
        int shift = source.field().shift();
        return !Words.endsAt(window.text(), shift, span.start, start)
                && !Words.startsAt(window.text(), shift, span.end, end);
    }

    /** Stops on each of the current record's matches until the visitor returns false, and returns whether it never did. */
    boolean visitMatches(MatchVisitor visitor) throws IOException {
        Counters counters = request.counters();
        do {
            for (SpanCursor some = spans; findMatch(some, true); some.next()) {
                counters.matches++;
                if (!visitor.visit()) {
                    return false;
                }
            }
        } while (enterNextPiece());
        return true;
    }

    private boolean enterNextPiece() throws IOException {
        WindowReader.Searched next = end > window.to() ? nextWindow() : null;
        if (next == null) {
            return false;
        }
        if (next.window().firstRecord() != ordinal) {
            putBack = next;
            return false;
        }
        window = next.window();
        spans = next.spans();
        return true;
    }

    /** Returns the current record's id or, before the first, one that no record of this cursor comes before. */
    @Override
    public long id() {
        return id;
    }

    Match match() {
        return new Match(id, spans.start - start, spans.end - start, terms.pattern(spans.term));
    }

    Span span() {
        return new FoundSpan(
                spans.start - start,
                spans.end - start,
                terms.pattern(spans.term),
                terms.isReverse(spans.term),
                spans.distance);
    }

    /** Returns the current record, which stays readable after the cursor has moved on. */
    public SourceRecord record() {
        return new SourceRecord(source, ordinal, id, window.text(), start, end);
    }

    /** Waits for the work under way and lets go of the spans. A store may have thousands of segments, and theirs must not pile up. */
    @Override
    @SuppressWarnings("NullAway") // Nothing reads them once the cursor has ended.
    public void close() {
        if (reader != null) {
            reader.close();
        }
        ended = true;
        plan = null;
        reader = null;
        spans = null;
        window = null;
    }
}
