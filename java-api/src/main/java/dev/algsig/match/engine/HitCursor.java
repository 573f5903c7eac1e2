package dev.algsig.match.engine;

import java.io.IOException;

/** Steps through occurrences in concatenated records, by start, then pattern. The fields hold the current one. */
public abstract class HitCursor {
    public long start;
    public long end;
    public int pattern;

    /** Moves to the next occurrence, and returns false if there is none. */
    public abstract boolean next() throws IOException;

    protected final boolean moveTo(long start, long end, int pattern) {
        this.start = start;
        this.end = end;
        this.pattern = pattern;
        return true;
    }

    /** Tells whether the current occurrence comes before another. */
    public final boolean precedes(long otherStart, int otherPattern) {
        return start < otherStart || (start == otherStart && pattern < otherPattern);
    }
}
