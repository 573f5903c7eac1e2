package dev.algsig.run;

import dev.algsig.term.PreparedQuery;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search runs over: the sources of a snapshot, a batch, a list of files, or several of those in turn. */
public interface Target {
    /** Yields selections. If the collector is ordered, all the records of one come before those of the next. */
    interface Cursor extends Closeable {
        /** Returns the next selection, which may be empty, or null at the end. */
        @Nullable
        Selection next() throws IOException;
    }

    /** Work that reads the sources. */
    interface Work<T> {
        T run() throws IOException;
    }

    /** Refuses a query that these records cannot be searched for, if that is known before a search starts. */
    default void check(PreparedQuery query) {}

    /** Starts a search. It is called, and its cursor is used, only within {@link #whileOpen}. */
    Cursor open(Request request, Collector collector) throws IOException;

    /** Returns the plans for the sources in words, a line for each choice. */
    List<String> explain(Request request, Collector collector) throws IOException;

    /** Does some work, and keeps the sources readable meanwhile. It throws if they are closed already. */
    default <T> T whileOpen(Work<T> work) throws IOException {
        return work.run();
    }

    /** Tells whether an interrupt leaves a search of this target alone, as it does the methods of release 1.0. */
    default boolean ignoresInterrupts() {
        return false;
    }

    /** Runs a search to its end, or until the collector has had enough. */
    default void run(Request request, Collector collector) throws IOException {
        whileOpen(() -> {
            try (Cursor cursor = open(request, collector)) {
                Selection selection;
                do {
                    selection = cursor.next();
                } while (selection != null && selection.merge());
            }
            return collector;
        });
    }
}
