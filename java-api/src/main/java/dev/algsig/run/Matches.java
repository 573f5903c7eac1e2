package dev.algsig.run;

import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.term.Terms;
import dev.algsig.text.Words;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the spans that engines have found in a window into matches, and those into selected records. A span is a match if it lies within
 * one record, and is a whole word or record where its leaf asks for that. One thread uses it at a time.
 *
 * <p>Nothing is buffered for a record: to report its matches after it has been selected, this goes back over its spans.
 */
public final class Matches {
    /** The pieces of a long record that come after this window. */
    interface Pieces {
        @Nullable
        Matches next() throws IOException;
    }

    private static final BitSet NO_RECORDS = new BitSet(0);

    private final Terms terms;
    private final Window window;
    private final Text text;
    private final SpanCursor spans;
    private final boolean isPiece;
    private @Nullable Pieces following;

    /** The bounds of the record in hand. The cursor has passed no span that starts at or after {@code end}. */
    private long start;

    private long end;

    /** Takes a window of whole records. */
    public Matches(Terms terms, Window window, SpanCursor spans) {
        this(terms, window, spans, false);
    }

    Matches(Terms terms, Window window, SpanCursor spans, boolean isPiece) {
        this.isPiece = isPiece;
        this.terms = terms;
        this.window = window;
        this.spans = spans;
        text = window.text();
    }

    Text text() {
        return text;
    }

    Window window() {
        return window;
    }

    /** Tells whether the window is only a part of its record. */
    boolean isPiece() {
        return isPiece;
    }

    boolean hasLaterPieces() {
        return window.limit() > window.to();
    }

    void continueWith(Pieces pieces) {
        following = pieces;
    }

    /** Returns the first record from an ordinal on in which a span that has not been passed starts, or the window's end. */
    public int nextRecord(int ordinal) throws IOException {
        if (ordinal >= window.endRecord()) {
            return window.endRecord();
        }
        spans.skipTo(end);
        // The clamp keeps every loop moving on, even over stored bytes that have changed since they were verified.
        return spans.start == SpanCursor.END
                ? window.endRecord()
                : Math.clamp(text.recordAt(spans.start, ordinal), ordinal, window.endRecord());
    }

    /** Returns the records in {@code [first, limit)} that the query selects, counted from the first. They are whole, and in the window. */
    BitSet select(int first, int limit) throws IOException {
        if (terms.isDisjunction()) {
            BitSet selected = new BitSet();
            for (int record = nextRecord(first); record < limit; record = nextRecord(record + 1)) {
                if (hasMatch(record)) {
                    selected.set(record - first);
                }
            }
            return selected;
        }
        Map<Integer, BitSet> byLeaf = new HashMap<>();
        for (int record = nextRecord(first); record < limit; record = nextRecord(record + 1)) {
            markLeaves(record, record - first, byLeaf);
        }
        return evaluate(first, limit - first, byLeaf);
    }

    /** Tells whether a record has a match to report. */
    boolean hasMatch(int ordinal) throws IOException {
        enter(ordinal);
        return findMatch(true);
    }

    /** Sets a bit in the set of each leaf that matches in a record. */
    void markLeaves(int ordinal, int bit, Map<Integer, BitSet> byLeaf) throws IOException {
        enter(ordinal);
        for (int last = -1; findMatch(false); spans.next()) {
            if (terms.leaf(spans.term) != last) {
                last = terms.leaf(spans.term);
                byLeaf.computeIfAbsent(last, _ -> new BitSet()).set(bit);
            }
        }
    }

    /** Evaluates the query's tree on so many records, given the leaves that have spans in each. */
    BitSet evaluate(int first, int size, Map<Integer, BitSet> byLeaf) {
        for (int i = 0; spans.hasEmptyMatches() && i < terms.expressions().size(); i++) {
            int leaf = terms.expressions().get(i).number();
            for (int record = 0; record < size; record++) {
                if (spans.hasEmptyMatch(leaf, first + record)) {
                    byLeaf.computeIfAbsent(leaf, _ -> new BitSet()).set(record);
                }
            }
        }
        BitSet selected =
                terms.root().evaluate(0, (leaf, _) -> byLeaf.getOrDefault(leaf, NO_RECORDS), size, Clause.Bound.SURELY);
        return selected.isEmpty() ? new BitSet(0) : selected;
    }

    /** Stops on each of a record's matches until the visitor returns false, and returns whether it never did. */
    public boolean visit(int ordinal, MatchVisitor visitor) throws IOException {
        for (Matches piece = this; piece != null; piece = following == null ? null : following.next()) {
            if (!piece.visitInWindow(ordinal, visitor)) {
                return false;
            }
        }
        return true;
    }

    private boolean visitInWindow(int ordinal, MatchVisitor visitor) throws IOException {
        for (enter(ordinal); findMatch(true); spans.next()) {
            int term = spans.term;
            if (!visitor.visit(
                    spans.start - start,
                    spans.end - start,
                    terms.pattern(term),
                    terms.isReverse(term),
                    spans.distance)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the number of a record's matches. */
    long count(int ordinal) throws IOException {
        long count = 0;
        for (Matches piece = this; piece != null; piece = following == null ? null : following.next()) {
            for (piece.enter(ordinal); piece.findMatch(true); piece.spans.next()) {
                count++;
            }
        }
        return count;
    }

    /** Turns to a record, with the cursor on its first span. */
    private void enter(int ordinal) throws IOException {
        long passed = end;
        start = text.start(ordinal);
        end = text.end(ordinal);
        if (start < passed) {
            spans.seek(start);
        } else {
            spans.skipTo(start);
        }
    }

    /** Moves on to the first span that is a match in the record, and returns false if there is none. */
    private boolean findMatch(boolean reportedOnly) throws IOException {
        for (; spans.start < end; spans.next()) {
            if (spans.end <= end
                    && (terms.areUnconditional() || ((!reportedOnly || terms.isReported(spans.term)) && hasExtent()))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasExtent() throws IOException {
        Extent extent = terms.extent(spans.term);
        if (extent != Extent.WHOLE_WORD) {
            return extent == Extent.ANYWHERE || (spans.start == start && spans.end == end);
        }
        int shift = text.field().shift();
        return !Words.endsAt(text, shift, spans.start, start) && !Words.startsAt(text, shift, spans.end, end);
    }
}
