package dev.algsig.cli.report;

import dev.algsig.match.Result;
import java.io.IOException;

/** Prints the selected records of all targets in one of the command's formats. */
public interface Report {
    /** Prints a record, and returns whether it counts as printed. */
    boolean print(Result record) throws IOException;

    /** Tells whether the printer goes through a record's matches. */
    boolean readsSpans(Result record);

    /** Returns false if the printer may pass over a record, so that a search must not stop at the limit of {@code -m}. */
    default boolean countsEveryRecord() {
        return true;
    }

    /** Prints what is due after the last target. */
    default void finish() throws IOException {}
}
