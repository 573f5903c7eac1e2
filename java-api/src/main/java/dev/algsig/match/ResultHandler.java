package dev.algsig.match;

import java.io.IOException;

/** Receives the records that a search selects, on the searching thread. */
@FunctionalInterface
public interface ResultHandler {
    /** Takes a record, and returns whether the search should go on. */
    boolean onResult(Result result) throws IOException;
}
