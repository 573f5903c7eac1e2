package dev.algsig.engine;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A growing list of spans whose length and distance do not follow from their term, as those of a regular expression or an
 * approximate pattern do not. A term may have several spans at one position.
 */
public final class MeasuredSpans {
    private Spans places = new Spans();
    private long[] measures = {};
    private boolean ordered = true;
    private int emptyLeaf;
    private int firstRecord;
    private BitSet emptyMatches = new BitSet(0);

    public void add(long start, long end, int term, int distance) {
        int last = places.size() - 1;
        ordered &= last < 0
                || start > places.position(last)
                || (start == places.position(last) && term > places.term(last));
        if (places.size() == measures.length) {
            measures = Arrays.copyOf(measures, Math.max(8, 2 * measures.length));
        }
        measures[places.size()] = (end - start) << Integer.SIZE | distance;
        places.add(start, term);
    }

    /** Notes the records in which a leaf has an empty match. Bit 0 stands for the ordinal {@code first}. */
    public void setEmptyMatches(int leaf, int first, BitSet records) {
        emptyLeaf = leaf;
        firstRecord = first;
        emptyMatches = records;
    }

    public int size() {
        return places.size();
    }

    public long start(int index) {
        return places.position(index);
    }

    /** Orders by start, then term, then end, and drops spans that were added twice. After that, threads may share the list. */
    public MeasuredSpans sorted() {
        if (ordered) {
            return this;
        }
        Spans given = places;
        places = given.copy();
        places.sortDistinct();
        // A counting sort by place. It leaves each bound at the end of its place's measures.
        int[] ranks = new int[given.size()];
        int[] bounds = new int[places.size() + 1];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = places.indexOf(given.position(i), given.term(i));
            bounds[ranks[i] + 1]++;
        }
        for (int place = 1; place < bounds.length; place++) {
            bounds[place] += bounds[place - 1];
        }
        long[] grouped = new long[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            grouped[bounds[ranks[i]]++] = measures[i];
        }
        Spans distinct = places;
        places = new Spans();
        for (int place = 0, first = 0; place < distinct.size(); first = bounds[place++]) {
            Arrays.sort(grouped, first, bounds[place]);
            for (int i = first; i < bounds[place]; i++) {
                if (i == first || grouped[i] != grouped[i - 1]) {
                    measures[places.size()] = grouped[i];
                    places.add(distinct.position(place), distinct.term(place));
                }
            }
        }
        ordered = true;
        return this;
    }

    /** Returns a cursor over the spans that start in {@code [from, to)}. The list is {@link #sorted}. */
    public SpanCursor cursor(long from, long to) {
        return new Cursor(places.indexAt(from), places.indexAt(to));
    }

    private final class Cursor extends SpanCursor {
        private final int first;
        private final int limit;
        private int index;

        Cursor(int first, int limit) {
            this.first = first;
            this.limit = limit;
            moveTo(first);
        }

        private void moveTo(int target) {
            index = target;
            start = target < limit ? places.position(target) : END;
            if (target < limit) {
                term = places.term(target);
                end = start + (measures[target] >>> Integer.SIZE);
                distance = (int) measures[target];
            }
        }

        @Override
        public void next() {
            moveTo(index + 1);
        }

        @Override
        public void seek(long position) {
            moveTo(Math.max(first, places.indexAt(position)));
        }

        @Override
        public boolean hasEmptyMatch(int leaf, int ordinal) {
            return leaf == emptyLeaf && emptyMatches.get(ordinal - firstRecord);
        }

        @Override
        public boolean hasEmptyMatches() {
            return !emptyMatches.isEmpty();
        }
    }
}
