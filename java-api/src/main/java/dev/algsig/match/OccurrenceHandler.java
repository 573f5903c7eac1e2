package dev.algsig.match;

/** Receives the occurrences of patterns in one text on the searching thread, ordered by start, then pattern. */
@FunctionalInterface
public interface OccurrenceHandler {
    /**
     * Takes an occurrence, and returns whether the search should go on.
     *
     * @param end the offset after the last symbol
     * @param pattern the pattern's index in the list, or the first such if it is there twice
     */
    boolean onOccurrence(long start, long end, int pattern);
}
