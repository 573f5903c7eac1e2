package dev.algsig.match.engine;

import java.io.IOException;

/** Steps through occurrences in concatenated records, by start, then pattern. The fields hold the current one. */
public abstract class HitCursor {
    /** Receives occurrences. */
    public interface Sink {
        /** Returns whether to go on. */
        boolean accept(long start, long end, int pattern) throws IOException;
    }

    public long start;
    public long end;
    public int pattern;

    /** Moves to the next occurrence, and returns false if there is none. */
    public abstract boolean next() throws IOException;

    /**
     * Passes on the occurrences after the current one. Returns true at their end, and false if the sink stopped; a later
     * call then resumes. The fields are undefined afterwards. Cursors that wrap one another spend more on {@link #next}
     * than a scan does on finding the hit, so they hand the sink down.
     */
    public boolean drain(Sink sink) throws IOException {
        while (next()) {
            if (!sink.accept(start, end, pattern)) {
                return false;
            }
        }
        return true;
    }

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
