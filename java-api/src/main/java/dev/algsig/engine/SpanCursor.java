package dev.algsig.engine;

import java.io.IOException;

/** Steps through the spans that an engine found, by start, then term, then end. A new cursor is on the first. One thread uses it at a time. */
public abstract class SpanCursor {
    /** The {@link #start} of a cursor that has passed its last span. */
    public static final long END = Long.MAX_VALUE;

    public long start = END;
    public long end;
    public int term;

    /** The number of mismatches or edits. */
    public int distance;

    public abstract void next() throws IOException;

    /** Moves, in either direction, to the first span that starts at or after a position. */
    public abstract void seek(long position) throws IOException;

    /** Tells whether a leaf has a match of no symbols in a record. Such a match has no position that would tell its record. */
    public boolean hasEmptyMatch(int leaf, int ordinal) {
        return false;
    }

    /** Tells whether {@link #hasEmptyMatch} is true for any leaf and record. */
    public boolean hasEmptyMatches() {
        return false;
    }

    /** Tells whether the cursor, which has not moved yet, has nothing to give. */
    public final boolean isEmpty() {
        return start == END && !hasEmptyMatches();
    }

    /** Moves past the spans that start before a position. There is seldom more than one, so it tries a step before a search. */
    public final void skipTo(long position) throws IOException {
        if (start < position) {
            next();
            if (start < position) {
                seek(position);
            }
        }
    }

    /** Returns a cursor over the spans of both. */
    public static SpanCursor merge(SpanCursor left, SpanCursor right) {
        return left.isEmpty() ? right : right.isEmpty() ? left : new Merged(left, right);
    }

    private static final class Merged extends SpanCursor {
        private final SpanCursor left;
        private final SpanCursor right;

        Merged(SpanCursor left, SpanCursor right) {
            this.left = left;
            this.right = right;
            takeFirst();
        }

        private SpanCursor first() {
            return left.start < right.start || (left.start == right.start && left.term < right.term) ? left : right;
        }

        private void takeFirst() {
            SpanCursor first = first();
            start = first.start;
            end = first.end;
            term = first.term;
            distance = first.distance;
        }

        @Override
        public boolean hasEmptyMatch(int leaf, int ordinal) {
            return left.hasEmptyMatch(leaf, ordinal) || right.hasEmptyMatch(leaf, ordinal);
        }

        @Override
        public boolean hasEmptyMatches() {
            return left.hasEmptyMatches() || right.hasEmptyMatches();
        }

        @Override
        public void next() throws IOException {
            first().next();
            takeFirst();
        }

        @Override
        public void seek(long position) throws IOException {
            left.seek(position);
            right.seek(position);
            takeFirst();
        }
    }
}
