package dev.algsig.store;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/** A {@link Content}'s symbols in the store's field, as a writer reads them. */
sealed interface RecordSource permits MemorySource, StreamSource {
    /** Refuses symbols that would fail half-way through being written, and so cost the writer its other changes. */
    static RecordSource checked(LogTables field, MemorySegment symbols, boolean encoded) {
        if (!symbols.scope().isAlive() || !symbols.isAccessibleBy(Thread.currentThread())) {
            throw new IllegalArgumentException("the record's memory is closed, or is confined to another thread");
        }
        checkLength(field.symbolsIn(symbols.byteSize()));
        return new MemorySource(symbols, encoded);
    }

    static void checkLength(long symbols) {
        if (symbols > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a record is too long; the limit is 2,147,483,647 symbols");
        }
    }
}
