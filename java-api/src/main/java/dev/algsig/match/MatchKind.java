package dev.algsig.match;

/** Which occurrences of a set of patterns to report. */
public enum MatchKind {
    /** All of them. */
    OVERLAPPING,
    /** The longest of those that start first, then the same among those that start at or after its end, and so on. */
    LEFTMOST_LONGEST
}
