package dev.algsig.match;

import java.io.IOException;

/** Receives matches on the searching thread, ordered by record, then start, then pattern. */
@FunctionalInterface
public interface MatchHandler {
    /** Takes a match, and returns whether the search should go on. */
    boolean onMatch(Match match) throws IOException;
}
