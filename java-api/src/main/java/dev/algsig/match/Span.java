package dev.algsig.match;

/** One match within a {@link Result}. Immutable, with value equality. */
public sealed interface Span permits FoundSpan {
    /** Returns the first symbol, counted from 0 in the record. */
    long start();

    /** Returns the symbol after the last. Where case is ignored, a match may differ in length from its pattern. */
    long end();

    /** Returns the pattern's index in the query. */
    int pattern();

    /** Tells whether the pattern's reverse complement matched. The offsets are those of the record either way. */
    boolean isReverse();

    /** Returns the number of mismatches or edits, which is 0 unless the query allows some. */
    int distance();
}
