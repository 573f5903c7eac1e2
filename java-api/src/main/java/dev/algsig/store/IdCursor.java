package dev.algsig.store;

import java.io.IOException;

/** Steps through items of one segment in order of record id. */
interface IdCursor {
    /** Moves to the next item, and returns false if there is none. */
    boolean advance() throws IOException;

    /** Returns the current item's record id or, before the first, a bound that no id is below. */
    long id();
}
