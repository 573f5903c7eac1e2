package dev.algsig.cli.report;

import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import java.io.IOException;

/** Prints the selected records of all targets in one of the command's formats. */
public interface Report {
    /** Returns the printer for one target, whose records it reads through {@code text}. It returns whether a record counts as printed. */
    ResultHandler handler(RecordText text);

    /** Tells whether the printer goes through a record's matches. */
    boolean readsSpans(Result record);

    /** Returns false if the printer may pass over a record, so that a search must not stop at the limit of {@code -m}. */
    default boolean countsEveryRecord() {
        return true;
    }

    default boolean printsContext() {
        return false;
    }

    /** Prints what is due after the last target. */
    default void finish() throws IOException {}
}
