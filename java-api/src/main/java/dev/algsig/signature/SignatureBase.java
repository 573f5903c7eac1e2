package dev.algsig.signature;

/** The exponents j of a page signature's m coordinates. The two bases agree for m up to 2. */
public enum SignatureBase {
    /** j = 1, 2, 3, …, m. Every change of up to m symbols is detected. */
    POWERS,
    /** j = 1, 2, 4, …, 2^(m-1), so that every α^j is primitive. Only changes of up to 2 symbols are certain to show. */
    SQUARES
}
