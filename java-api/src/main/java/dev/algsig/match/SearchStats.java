package dev.algsig.match;

import dev.algsig.backend.Backend;
import java.util.Optional;

/**
 * How a search went about its work, and how much it looked at. The figures no longer change once the search has
 * returned. They describe this release's methods, so another may give different ones for the same matches.
 */
public sealed interface SearchStats permits Statistics {
    /** Tells whether indexes served the whole query, so that only the text that they pointed to was read. */
    boolean usedIndex();

    /** Tells whether any text went through an automaton of all the patterns, rather than a scan for each. */
    boolean usedAutomaton();

    /** Returns the algorithm that scanned, or the last one if there were several. */
    Optional<Algorithm> algorithm();

    /** Returns the backend that was chosen for the scan or the join. */
    Backend backend();

    /** Returns the number of entries in the index buckets that were joined. */
    long entries();

    /** Returns the number of positions at which a scan tested a signature. */
    long attempts();

    /** Returns the mean distance, in symbols, from one attempt to the next. */
    double averageShift();

    /** Returns the number of positions that passed the signature tests or the join, and got the exact check. */
    long candidates();

    /** Returns the number of symbols that the exact checks compared. */
    long comparisons();

    /** Returns the number of blocks of text that were searched. Lookups in an AS-Index search none. */
    default long blocks() {
        return 0;
    }

    /** Returns the number of records that were selected or ruled out by their templates and columns, without rebuilding their text. */
    long decidedWithoutText();

    /** Returns the number of selected records that were reported or counted. */
    long records();

    /** Returns the number of matches reported. */
    long matches();
}
