package dev.algsig.segment.write;

import dev.algsig.field.table.LogTables;
import dev.algsig.io.Failures;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Dispatcher;

/** What writing a segment needs from its store. */
public interface Workspace {
    SegmentSettings settings();

    Dispatcher dispatcher();

    Failures failures();

    int threads();

    /** Returns the number of symbols at which a segment takes no more records. */
    long segmentSymbols();

    /** Returns an empty spool, which may become a temporary file of the store. */
    Spool newSpool();

    default boolean buildsAsIndex() {
        return settings().index().hasAsIndex();
    }

    default LogTables field() {
        return LogTables.of(settings().field().bits(), settings().field().alpha());
    }
}
