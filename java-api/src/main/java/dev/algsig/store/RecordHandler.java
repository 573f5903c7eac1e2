package dev.algsig.store;

import java.io.IOException;

/** Receives a snapshot's records. */
@FunctionalInterface
public interface RecordHandler {
    /** Takes a record, and returns whether to go on. */
    boolean onRecord(StoredRecord record) throws IOException;
}
