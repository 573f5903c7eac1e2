package dev.algsig.engine;

import java.util.Arrays;

/** A growing list of places where terms occur. Each is a position and a term packed in one long, so the list sorts quickly. */
public final class Spans {
    private static final int TERM_BITS = 24;
    private static final int FEW_STEPS = 16;
    private static final long[] NONE = {};

    private final int firstCapacity;
    private long[] keys = NONE;
    private int size;

    public Spans() {
        this(0);
    }

    /** Makes a list that grows in one step to hold about this many entries, if it gets any. */
    public Spans(int expected) {
        firstCapacity = 8 + expected + expected / 4;
    }

    public void add(long position, int term) {
        makeRoom(1);
        keys[size++] = position << TERM_BITS | term;
    }

    /** Adds a term at each of so many offsets from an origin. */
    public void addAll(long origin, int[] offsets, int count, int term) {
        makeRoom(count);
        for (int i = 0; i < count; i++) {
            keys[size + i] = (origin + offsets[i]) << TERM_BITS | term;
        }
        size += count;
    }

    private void makeRoom(int count) {
        if (count > keys.length - size) {
            keys = Arrays.copyOf(keys, Math.max(firstCapacity, Math.addExact(size, Math.max(size, count))));
        }
    }

    /** Orders by position, then term. */
    public void sort() {
        Arrays.sort(keys, 0, size);
    }

    /** Sorts, and keeps one of each run of equal entries. */
    public void sortDistinct() {
        sort();
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (kept == 0 || keys[i] != keys[kept - 1]) {
                keys[kept++] = keys[i];
            }
        }
        size = kept;
    }

    public int size() {
        return size;
    }

    public long position(int index) {
        return keys[index] >>> TERM_BITS;
    }

    public int term(int index) {
        return (int) keys[index] & ((1 << TERM_BITS) - 1);
    }

    Spans copy() {
        Spans copy = new Spans();
        copy.keys = Arrays.copyOf(keys, size);
        copy.size = size;
        return copy;
    }

    /** Returns the index of an entry that the list has. The list must be in order. */
    int indexOf(long position, int term) {
        return Arrays.binarySearch(keys, 0, size, position << TERM_BITS | term);
    }

    /** Returns the index of the first entry at or after a position. The list must be in order. */
    public int indexAt(long position) {
        int found = position <= 0 ? 0 : Arrays.binarySearch(keys, 0, size, position << TERM_BITS);
        while (found > 0 && keys[found - 1] == keys[found]) {
            found--;
        }
        return found >= 0 ? found : -found - 1;
    }

    /** Returns a cursor over the entries in {@code [from, to)}, given each term's length. The list must be in order. */
    public SpanCursor cursor(int[] lengths, long from, long to) {
        return new Cursor(lengths, indexAt(from), indexAt(to));
    }

    private final class Cursor extends SpanCursor {
        private final int[] lengths;
        private final int first;
        private final int limit;
        private int index;

        Cursor(int[] lengths, int first, int limit) {
            this.lengths = lengths;
            this.first = first;
            this.limit = limit;
            moveTo(first);
        }

        private void moveTo(int target) {
            index = target;
            if (target < limit) {
                start = position(target);
                term = term(target);
                end = start + lengths[term];
            } else {
                start = END;
            }
        }

        @Override
        public void next() {
            moveTo(index + 1);
        }

        @Override
        public void seek(long position) {
            // Most often this only leaves a record that has a few more matches.
            int target = index;
            int near = start < position ? Math.min(limit, index + FEW_STEPS) : index;
            while (target < near && position(target) < position) {
                target++;
            }
            moveTo(target < near ? target : Math.max(first, indexAt(position)));
        }
    }
}
