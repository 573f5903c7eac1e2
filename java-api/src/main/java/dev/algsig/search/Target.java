package dev.algsig.search;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search runs over: the sources of a snapshot, a batch, or a list of files. */
public interface Target {
    /** The selected records of all the sources, in the order that the search asks for. */
    interface Cursor extends AutoCloseable {
        /** Returns a cursor that is on the next record, or null at the end. */
        @Nullable
        RecordCursor next() throws IOException;

        /** Does the same, but may return null instead of reading on if no record up to an id is selected. It can be asked again after that. */
        default @Nullable RecordCursor nextUpTo(long id) throws IOException {
            return next();
        }

        /** Returns a record that is within the search's context of the last selected one, or null if none has this id. */
        @Nullable
        SourceRecord record(long id) throws IOException;

        @Override
        void close() throws IOException;
    }

    /** Work that reads the sources. */
    interface Work<T> {
        T run() throws IOException;
    }

    /** Starts a search. It is called, and its cursor is used, only within {@link #whileOpen}. */
    Cursor open(Request request) throws IOException;

    /** Returns the plans for the sources in words, a line for each choice. */
    List<String> explain(Request request) throws IOException;

    /** Does some work, and keeps the sources readable meanwhile. It throws if they are closed already. */
    default <T> T whileOpen(Work<T> work) throws IOException {
        return work.run();
    }
}
