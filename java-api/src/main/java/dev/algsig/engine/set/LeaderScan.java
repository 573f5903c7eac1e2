package dev.algsig.engine.set;

import static dev.algsig.automaton.Automaton.NONE;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Prefilter;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/** One thread's search for a {@link Dictionary}'s leaders, a block at a time. */
public final class LeaderScan {
    /** Takes a block's leaders with their offsets from its origin, ascending, and returns whether to go on. */
    public interface Sink {
        boolean accept(long origin, int[] offsets, int[] leaders, int count);
    }

    /** Copies symbols to the start of an array. */
    public interface Source {
        void read(long from, int count, char[] symbols);
    }

    private static final int BLOCK = 4000;
    private static final int FILTERED_BLOCK = 32 << 10;

    /** A candidate costs as much as the automaton's pass over this many symbols, and four for each that it reads. */
    private static final int CANDIDATE_COST = 16;

    private static final int LONGEST_REST = 256;

    private final Dictionary dictionary;
    private final Sink sink;
    private final int overlap;
    private char[] classes = {};
    private byte[] bytes = {};
    private int[] offsets = {};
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
        return scan(classified(text), length, 0, positions);
    }

    /** Does the same for a segment, with the dispatcher's prefilter if it has one. */
    public boolean scan(MemorySegment text, long positions, Dispatcher dispatcher) {
        Source source = dictionary.shift == 0
                ? (from, count, into) -> classifyBytes(text, from, count, into)
                : classified((from, count, into) -> MemorySegment.copy(text, Memory.U16, 2 * from, into, 0, count));
        long length = text.byteSize() >> dictionary.shift;
        long filterable = Math.min(positions, length - (Prefilter.DEPTH - 1)) & -Prefilter.STEP;
        byte[] nibbles = dictionary.nibbles;
        Prefilter prefilter = nibbles != null && filterable > 0 && overlap < FILTERED_BLOCK / 64
                ? dispatcher.prefilter(filterable)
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
        reserve(found);
        int count = 0;
        for (int i = 0; i < found; i++) {
            int read = read(text, length, at + candidates[i], 1);
            offsets[count] = candidates[i];
            leaders[count] = dictionary.transitions.longestAtStart(classes, read);
            count += leaders[count] == NONE ? 0 : 1;
        }
        return count == 0 || sink.accept(at, offsets, leaders, count);
    }

    private boolean scan(Source text, long length, long from, long to) {
        int block = Math.max(BLOCK, 2 * overlap);
        for (long at = from; at < to; at += block) {
            int positions = (int) Math.min(block, to - at);
            int read = read(text, length, at, positions);
            reserve(read + 1);
            dictionary.transitions.run(classes, read, positions, overlap, leaders);
            int count = pack(leaders, positions, offsets);
            if (count > 0 && !sink.accept(at, offsets, leaders, count)) {
                return false;
            }
        }
        return true;
    }

    private void reserve(int count) {
        if (leaders.length < count) {
            leaders = new int[count];
            offsets = new int[count];
        }
    }

    /** Moves the leaders to the front, and returns their number. A mask for 64 positions spares a branch for each. */
    private static int pack(int[] leaders, int positions, int[] offsets) {
        int all = NONE;
        for (int i = 0; i < positions; i++) {
            all &= leaders[i];
        }
        int count = 0;
        for (int from = 0; all != NONE && from < positions; from += Long.SIZE) {
            for (long mask = mask(leaders, from, Math.min(positions, from + Long.SIZE)); mask != 0; mask &= mask - 1) {
                int offset = from + Long.numberOfTrailingZeros(mask);
                offsets[count] = offset;
                leaders[count++] = leaders[offset];
            }
        }
        return count;
    }

    private static long mask(int[] leaders, int from, int to) {
        long mask = 0;
        for (int i = to - 1; i >= from; i--) {
            mask = (mask << 1) | (~leaders[i] >>> 31);
        }
        return mask;
    }

    /** Reads the classes of all symbols that matches at so many positions can cover, and returns their number. */
    private int read(Source text, long length, long from, int positions) {
        int count = (int) Math.min((long) positions + overlap, length - from);
        if (classes.length < count) {
            classes = new char[count];
        }
        text.read(from, count, classes);
        return count;
    }

    private Source classified(Source text) {
        char[] classOf = dictionary.classOf;
        return (from, count, into) -> {
            text.read(from, count, into);
            for (int i = 0; i < count; i++) {
                into[i] = classOf[into[i]];
            }
        };
    }

    private void classifyBytes(MemorySegment text, long from, int count, char[] into) {
        if (bytes.length < count) {
            bytes = new byte[count];
        }
        byte[] copy = bytes;
        char[] classOf = dictionary.classOf;
        MemorySegment.copy(text, JAVA_BYTE, from, copy, 0, count);
        for (int i = 0; i < count; i++) {
            into[i] = classOf[copy[i] & 0xFF];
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
