package dev.algsig.run;

import java.io.IOException;

/** Receives the matches of one record, in order. */
public interface MatchVisitor {
    /**
     * Takes a match, and returns whether more are wanted.
     *
     * @param start the first symbol, counted from 0 in the record
     * @param pattern the pattern's index in the query
     * @param reverse whether its reverse complement matched
     */
    boolean visit(long start, long end, int pattern, boolean reverse, int distance) throws IOException;
}
