package dev.algsig.search;

import dev.algsig.engine.Engine;
import dev.algsig.engine.literal.Needle;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Plan} for one leaf that is not a set of exact literals. It holds what was compiled from the leaf, and lasts
 * as long as the query. Thread-safe.
 */
interface LeafPlanner {
    /** Numbers the terms of the leaf that is being compiled. They must be added in the order of their patterns, forward strand first. */
    interface TermList {
        /** Adds a term for the pattern with this index in its leaf, and returns the term's number. */
        int add(Needle needle, int pattern, boolean reverse);
    }

    /**
     * Adds to the candidates the blocks of a source in which the leaf's matches may start, and returns the engine that finds them.
     *
     * @param reasons receives each choice in words, unless it is null
     */
    Engine plan(Source source, Request request, Candidates candidates, @Nullable List<String> reasons)
            throws IOException;

    /** Tells whether the leaf may have a match of no symbols. */
    default boolean mayMatchEmpty() {
        return false;
    }
}
