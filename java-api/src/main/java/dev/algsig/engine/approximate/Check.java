package dev.algsig.engine.approximate;

import java.io.IOException;

/** The exact check, which turns the places where a match may end into matches. One thread uses it. */
interface Check {
    /** The most ends in one call. */
    int MAX_ENDS = 1 << 10;

    /** Adds a term's matches that start in the check's part of the window, and whose end is in {@code [firstEnd, lastEnd]}. */
    void addMatches(ApproximateTerm term, long firstEnd, long lastEnd) throws IOException;
}
