package dev.algsig.cli.search;

import dev.algsig.match.Match;
import java.io.IOException;

/** Prints matches in one of the command's formats. */
public abstract class Report {
    Report() {}

    /** Tells whether {@link #match} needs more of a record's matches than the first. */
    boolean wantsEveryMatch(FoundRecord record) throws IOException {
        return true;
    }

    /** Takes a match, which is or is not its record's first. */
    abstract void match(FoundRecord record, Match match, boolean first) throws IOException;

    /** Ends a record whose matches were taken. Unless it is whole, its target has failed and it cannot be read. */
    void endRecord(boolean whole) throws IOException {}

    /** Takes a record that {@code -v} selects. */
    abstract void unmatched(FoundRecord record) throws IOException;

    /** Prints what is due after the last target. */
    public void finish() throws IOException {}
}
