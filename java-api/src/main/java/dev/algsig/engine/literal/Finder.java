package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import java.lang.foreign.MemorySegment;
import java.util.function.LongPredicate;

/** A planned search for one pattern in encoded text. Thread-safe. */
public interface Finder {
    /**
     * Passes on each occurrence that starts in {@code [from, to)}, in order, until the sink returns false. The range is
     * not empty, and the pattern fits the text at its every position.
     */
    void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink);

    /** Adds all those occurrences to a list, as a term's. */
    default void findAll(MemorySegment cas, long from, long to, Counters counters, Spans spans, int term) {
        find(cas, from, to, counters, start -> {
            spans.add(start, term);
            return true;
        });
    }
}
