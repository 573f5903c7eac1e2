package dev.algsig.index;

/** Which two of a pattern's indexed n-grams are joined. */
public enum GramChoice {
    /** The outermost two of those with the smallest buckets. */
    RAREST,
    /** The first and the last, as in the AS-Index paper. It is here to be measured against. */
    ENDS
}
