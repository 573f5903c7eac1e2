package dev.algsig.query;

import java.util.Locale;

/**
 * How a leaf's patterns are compared with the text.
 *
 * @param maxErrors the most mismatches or edits; 0 for the other kinds
 * @param iupac whether a pattern's letters are IUPAC codes, each of which stands for a set of bases
 */
public record Matching(Kind kind, int maxErrors, boolean iupac) {
    public enum Kind {
        EXACT,
        REGEX,
        MISMATCHES,
        EDITS
    }

    /** Returns how far insertions and deletions can move one part of a match against another. */
    public int maxShift() {
        return kind == Kind.EDITS ? maxErrors : 0;
    }

    /** Returns the modifier in words, which are none for an exact match. */
    @Override
    public String toString() {
        String errors = "up to " + maxErrors + " " + kind.name().toLowerCase(Locale.ROOT);
        return kind == Kind.EXACT
                ? ""
                : kind == Kind.REGEX
                        ? "regex"
                        : !iupac ? errors : kind == Kind.MISMATCHES && maxErrors == 0 ? "IUPAC" : "IUPAC, " + errors;
    }
}
