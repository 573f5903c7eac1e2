package dev.algsig.run;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the answer to a search out of its selections: a count, a list of files, or the records themselves. It says what it needs, and
 * the search does no more work than that.
 */
public interface Collector {
    /** What a collector reads of a selection. */
    enum Need {
        /** Only its size. */
        COUNT,

        /** Its size, and the number of its matches. */
        MATCH_COUNT,

        /** The columns of its records, such as their files. */
        COLUMNS,

        /** Their text too, and the places of their matches. */
        TEXT;

        boolean locatesMatches() {
            return this == MATCH_COUNT || this == TEXT;
        }
    }

    /** What has been gathered from one selection. */
    interface Part {
        /** Adds it to the answer, on the searching thread, and returns whether the search should go on. */
        boolean merge() throws IOException;
    }

    Need need();

    /**
     * Tells whether selections must come in the order of their records. Then {@link #collect} runs on the searching thread, just before
     * its part is merged. Otherwise it runs on the workers, and the part must not refer to the selection.
     */
    boolean isOrdered();

    Part collect(Selection selection) throws IOException;

    /** Tells whether {@link #isDoneWith} can ever be true. */
    default boolean skipsFiles() {
        return false;
    }

    /** Tells whether the rest of a file may be skipped. Any thread may ask. */
    default boolean isDoneWith(String file) {
        return false;
    }

    /** Returns who is to hear of every file that is searched, in order and on the searching thread, or null. */
    default @Nullable Consumer<String> fileListener() {
        return null;
    }
}
