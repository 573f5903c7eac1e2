package dev.algsig.engine.approximate;

import dev.algsig.kernel.ApproximatePattern;

/** One strand of one pattern, with its number among the query's terms. */
public record ApproximateTerm(int number, Comparison comparison, ApproximatePattern pattern) {
    public ApproximateTerm(int number, Comparison comparison, byte[] symbols, int maxErrors) {
        this(number, comparison, comparison.pattern(symbols, maxErrors));
    }

    /** Tells whether T in this term also accepts U. */
    public boolean acceptsDnaAndRna() {
        return comparison.accepts('T', 'U');
    }
}
