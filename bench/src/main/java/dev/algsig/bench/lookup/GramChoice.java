package dev.algsig.bench.lookup;

/** Which two of a pattern's indexed n-grams are joined. */
enum GramChoice {
    /** The outermost two of those with the smallest buckets, as algsig does. */
    RAREST,
    /** The first and the last, as in the AS-Index paper. */
    ENDS
}
