package dev.algsig.segment.write;

import dev.algsig.field.GaloisField;
import dev.algsig.index.Sampling;
import java.util.Locale;

/**
 * How a store's segments are written. The manifest keeps these values, and the public settings are a view of them.
 *
 * @param packed whether the text is compressed, and not a CAS
 * @param minPattern the length from which the AS-Index must serve patterns, or {@link Sampling#ANY_LENGTH}
 */
public record SegmentSettings(GaloisField field, boolean packed, Index index, int minPattern) {
    /** The indexes of a segment. The public kinds of index describe them. */
    public enum Index {
        NONE,
        SPARSE,
        DENSE,
        BLOCKS;

        boolean hasAsIndex() {
            return this == SPARSE || this == DENSE;
        }
    }

    private static final int LONGEST_MIN_PATTERN = 1024;

    /** Refuses values that do not go together. */
    public SegmentSettings {
        if (minPattern != Sampling.ANY_LENGTH) {
            checkMinPattern(minPattern);
        }
        if (packed && index.hasAsIndex()) {
            throw new IllegalArgumentException(
                    "a " + index.name().toLowerCase(Locale.ROOT)
                            + " index points into a CAS, which a packed store does not have; choose the index blocks, or the layout cas");
        }
        if (index == Index.BLOCKS && minPattern != Sampling.ANY_LENGTH) {
            throw new IllegalArgumentException(
                    "the block index always serves patterns from 4 symbols; leave out the shortest indexed pattern, or choose a sparse index");
        }
        if (index == Index.NONE && minPattern != Sampling.ANY_LENGTH) {
            throw new IllegalArgumentException(
                    "a shortest indexed pattern needs an index, and the store is to have none");
        }
    }

    public static void checkMinPattern(int symbols) {
        if (symbols < 1 || symbols > LONGEST_MIN_PATTERN) {
            throw new IllegalArgumentException(
                    "the shortest indexed pattern must have 1 to " + LONGEST_MIN_PATTERN + " symbols, not " + symbols);
        }
    }
}
