package dev.algsig.search;

import dev.algsig.match.Span;

/** The one kind of {@link Span}. It is not public API, so that it can gain components. */
public record FoundSpan(long start, long end, int pattern, boolean isReverse, int distance) implements Span {
    @Override
    public String toString() {
        return start + ".." + end + " of pattern " + pattern + (isReverse ? ", reverse strand" : "")
                + (distance > 0 ? ", distance " + distance : "");
    }
}
