package dev.algsig.match.engine;

import dev.algsig.kernel.CasText;
import java.lang.foreign.MemorySegment;

/** A planned pass over concatenated records, a chunk at a time. Thread-safe. */
public interface Sweep {
    /** Returns how many positions to scan in one call. It bounds the memory that a call's hits take. */
    int chunk();

    /** Returns how many symbols past its last position a scan may read. */
    int overlap();

    /** Tells whether it finds all of the query's patterns, and not just those that it was planned for. */
    boolean findsAll();

    /** Returns the hits that start in {@code [from, to)} of a full CAS. */
    HitCursor scan(CasText text, long from, long to, Tally tally);

    /** Returns the hits that start in {@code [from, to)} of plain symbols. */
    HitCursor scanPlain(MemorySegment plain, long from, long to, Tally tally);
}
