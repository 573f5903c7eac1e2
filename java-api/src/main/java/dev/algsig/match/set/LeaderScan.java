package dev.algsig.match.set;

import static dev.algsig.automaton.Automaton.NONE;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Prefilter;
import dev.algsig.kernel.Prefilters;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/** One thread's search for a {@link Dictionary}'s leaders, a block at a time. */
public final class LeaderScan {
    /** Takes leaders by ascending start, and returns whether to go on. */
    public interface Sink {
        boolean accept(long start, int leader);
    }

    /** Copies symbols to the start of an array. */
    public interface Source {
        void read(long from, int count, char[] symbols);
    }

    private static final int BLOCK = 8000;
    private static final int FILTERED_BLOCK = 32 << 10;

    /** A candidate costs as much as the automaton's pass over this many symbols, and four for each that it reads. */
    private static final int CANDIDATE_COST = 16;

    private static final int LONGEST_REST = 256;

    private final Dictionary dictionary;
    private final Sink sink;
    private final int overlap;
    private char[] symbols = {};
    private int[] leaders = {};
    private int[] candidates = {};

    /** After a block in which it does not pay, the prefilter rests: twice as many blocks each time in a row. */
    private int rest = 1;

    private long resting;
    private long candidateCount;
    private String backend = "scalar";

    public LeaderScan(Dictionary dictionary, Sink sink) {
        this.dictionary = dictionary;
        this.sink = sink;
        overlap = dictionary.overlap();
    }

    /** Passes on the leaders that start in the first {@code positions} of a text. Returns false if the sink did. */
    public boolean scan(Source text, long length, long positions) {
        return scan(text, length, 0, positions);
    }

    /** Does the same for a segment, with the dispatcher's prefilter if it has one. */
    public boolean scan(MemorySegment text, long positions, Dispatcher dispatcher) {
        Source source = dictionary.shift == 0
                ? (from, count, into) -> widen(text, from, count, into)
                : (from, count, into) -> MemorySegment.copy(text, Memory.U16, 2 * from, into, 0, count);
        long length = text.byteSize() >> dictionary.shift;
        long filterable = Math.min(positions, length - (Prefilter.DEPTH - 1)) & -Prefilter.STEP;
        byte[] nibbles = dictionary.nibbles;
        Prefilter prefilter = nibbles != null && filterable > 0 && overlap < FILTERED_BLOCK / 64
                ? Prefilters.of(dispatcher, filterable)
                : null;
        if (nibbles == null || prefilter == null) {
            return scan(source, length, 0, positions);
        }
        backend = prefilter.name();
        if (candidates.length == 0) {
            candidates = new int[FILTERED_BLOCK / (CANDIDATE_COST + 4 * overlap)];
        }
        for (long at = 0; at < filterable; at += FILTERED_BLOCK) {
            int count = (int) Math.min(FILTERED_BLOCK, filterable - at);
            int found = resting-- > 0 ? NONE : filter(prefilter, nibbles, text, at, count);
            if (!(found == NONE ? scan(source, length, at, at + count) : check(source, length, at, found))) {
                return false;
            }
        }
        return scan(source, length, filterable, positions);
    }

    /** Returns the number of a block's candidates, or {@code NONE} if checking them would cost more than it saves. */
    private int filter(Prefilter prefilter, byte[] nibbles, MemorySegment text, long at, int count) {
        int found;
        if (Memory.isOffHeap(text)) {
            found = prefilter.find(nibbles, text, at, count, candidates);
        } else {
            try (Scratch scratch = Scratch.borrow(FILTERED_BLOCK + Prefilter.DEPTH)) {
                MemorySegment.copy(text, at, scratch.memory(), 0, count + Prefilter.DEPTH - 1L);
                found = prefilter.find(nibbles, scratch.memory(), 0, count, candidates);
            }
        }
        if (found < candidates.length) {
            rest = 1;
            candidateCount += found;
            return found;
        }
        resting = rest;
        rest = Math.min(LONGEST_REST, 2 * rest);
        return NONE;
    }

    private boolean check(Source text, long length, long at, int found) {
        for (int i = 0; i < found; i++) {
            long start = at + candidates[i];
            int count = read(text, length, start, 1);
            int leader = dictionary.transitions.longestAtStart(symbols, count);
            if (leader != NONE && !sink.accept(start, leader)) {
                return false;
            }
        }
        return true;
    }

    private boolean scan(Source text, long length, long from, long to) {
        int block = Math.max(BLOCK, 2 * overlap);
        for (long at = from; at < to; at += block) {
            int positions = (int) Math.min(block, to - at);
            int count = read(text, length, at, positions);
            if (leaders.length < positions) {
                leaders = new int[positions];
            }
            dictionary.transitions.run(symbols, count, positions, overlap, leaders);
            if (!report(at, positions)) {
                return false;
            }
        }
        return true;
    }

    private boolean report(long at, int positions) {
        int[] found = leaders;
        for (int i = nextLeader(found, 0, positions); i < positions; i = nextLeader(found, i + 1, positions)) {
            if (!sink.accept(at + i, found[i])) {
                return false;
            }
        }
        return true;
    }

    private static int nextLeader(int[] leaders, int from, int to) {
        int i = from;
        while (i < to && leaders[i] == NONE) {
            i++;
        }
        return i;
    }

    /** Reads all that matches at so many positions can cover, and returns the number of symbols. */
    private int read(Source text, long length, long from, int positions) {
        int count = (int) Math.min((long) positions + overlap, length - from);
        if (symbols.length < count) {
            symbols = new char[count];
        }
        text.read(from, count, symbols);
        return count;
    }

    private static void widen(MemorySegment text, long from, int count, char[] symbols) {
        for (int i = 0; i < count; i++) {
            symbols[i] = (char) Memory.u8(text, from + i);
        }
    }

    /** Returns the number of positions that passed the prefilter and were checked. */
    public long candidates() {
        return candidateCount;
    }

    /** Returns the backend whose prefilter ran, or else {@code scalar}. */
    public String backend() {
        return backend;
    }
}
