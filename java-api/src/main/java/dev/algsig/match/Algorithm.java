package dev.algsig.match;

/** A way to find candidates in encoded text. All find the same matches, and none costs more than linear time. */
public enum Algorithm {
    /** Picks from the others, by the pattern's length and the backend. */
    AUTO,
    /** Tests two signatures at every position, with the backend's scan kernel. Needs a full CAS. */
    SCAN,
    /** Skips ahead by the signature of the last n-gram under the pattern, as in Litwin et al., VLDB 2007. */
    SHIFT,
    /** Reads one n-gram for each pattern length of text. For long patterns; needs a full CAS. */
    SAMPLE,
    /**
     * Knuth-Morris-Pratt, which the others give way to wherever candidates overlap. For a query's patterns all at once it
     * is Aho-Corasick: see {@link SearchStats#usedAutomaton}.
     */
    LINEAR
}
