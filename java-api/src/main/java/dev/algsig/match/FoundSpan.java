package dev.algsig.match;

/** The one kind of {@link Span}. It is not public, so that it can gain components. */
record FoundSpan(long start, long end, int pattern, boolean isReverse, int distance) implements Span {
    @Override
    public String toString() {
        return start + ".." + end + " of pattern " + pattern + (isReverse ? ", reverse strand" : "")
                + (distance > 0 ? ", distance " + distance : "");
    }
}
