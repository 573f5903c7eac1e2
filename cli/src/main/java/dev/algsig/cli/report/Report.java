package dev.algsig.cli.report;

import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import java.io.IOException;

/** Prints the selected records of all targets in one of the command's formats. */
public interface Report {
    /** Returns the printer for one target, whose records it reads through {@code text}. */
    ResultHandler handler(RecordText text);

    /** Tells whether the printer goes through a record's matches. */
    boolean readsSpans(Result record);

    /** Prints what is due after the last target. */
    default void finish() throws IOException {}
}
