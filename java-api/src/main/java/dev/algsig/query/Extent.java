package dev.algsig.query;

/** Where a match must begin and end. */
public enum Extent {
    ANYWHERE,
    WHOLE_WORD,
    WHOLE_RECORD
}
