package dev.algsig.kernel;

/** The kinds of work that {@code auto} tells apart. */
public enum Operation {
    ENCODE,
    DECODE,
    SIGN_GRAMS,
    SIGN_PAGES,
    SCAN,
    FIND,
    APPROXIMATE,
    JOIN
}
