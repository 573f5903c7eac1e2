package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.GaloisField;
import dev.algsig.index.Sampling;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How a store is kept. Only {@link StoreWriter#compact(StoreSettings)} changes that, and never the field. Immutable and thread-safe. */
public final class StoreSettings {
    private static final int LONGEST_MIN_PATTERN = 1024;

    private final GaloisField field;
    private final Layout layout;
    private final IndexKind index;
    private final int minPattern;

    private StoreSettings(GaloisField field, Layout layout, IndexKind index, int minPattern) {
        this.layout = layout;
        this.field = field;
        this.index = index;
        this.minPattern = minPattern;
    }

    /** Returns 8-bit symbols, α = 2, the CAS layout and a sparse index. */
    public static StoreSettings defaults() {
        return builder().build();
    }

    /** Starts from the {@link #defaults}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the field of the symbols. */
    public GaloisField field() {
        return field;
    }

    /** Returns the layout. */
    public Layout layout() {
        return layout;
    }

    /** Returns the kind of index. */
    public IndexKind index() {
        return index;
    }

    /** Returns the length from which the AS-Index must serve patterns, or nothing if that follows from the data. */
    public OptionalInt minPattern() {
        return minPattern == Sampling.ANY_LENGTH ? OptionalInt.empty() : OptionalInt.of(minPattern);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoreSettings that
                && field.equals(that.field)
                && layout == that.layout
                && index == that.index
                && minPattern == that.minPattern;
    }

    @Override
    public int hashCode() {
        return Objects.hash(field, layout, index, minPattern);
    }

    @Override
    public String toString() {
        return field + (layout == Layout.PACKED ? ", packed" : "") + ", index " + index
                + (minPattern().isPresent() ? " from " + minPattern + " symbols" : "");
    }

    /** Builds {@link StoreSettings}. Not thread-safe. */
    public static final class Builder {
        private GaloisField field = GaloisField.of(8);
        private Layout layout = Layout.CAS;
        private @Nullable IndexKind index;
        private int minPattern = Sampling.ANY_LENGTH;

        private Builder() {}

        /** Sets the field. Text is stored as UTF-8 in GF(2^8), the default, and as UTF-16 in GF(2^16). */
        public Builder field(GaloisField field) {
            this.field = requireNonNull(field);
            return this;
        }

        /** Sets the layout. The default is {@link Layout#CAS}. */
        public Builder layout(Layout layout) {
            this.layout = requireNonNull(layout);
            return this;
        }

        /** Sets the kind of index. The default is {@link IndexKind#SPARSE}, or {@link IndexKind#BLOCKS} for a packed store. */
        public Builder index(IndexKind index) {
            this.index = requireNonNull(index);
            return this;
        }

        /**
         * Makes the AS-Index serve patterns from this length up, from 1 to 1,024 symbols. Shorter ones, and those
         * that consist of frequent n-grams, are left to the block index or a scan. A higher value makes a sparse index smaller.
         */
        public Builder minPattern(int symbols) {
            if (symbols < 1 || symbols > LONGEST_MIN_PATTERN) {
                throw new IllegalArgumentException("the shortest indexed pattern must have 1 to " + LONGEST_MIN_PATTERN
                        + " symbols, not " + symbols);
            }
            minPattern = symbols;
            return this;
        }

        /** Returns the settings. */
        public StoreSettings build() {
            IndexKind kind = index != null ? index : layout == Layout.PACKED ? IndexKind.BLOCKS : IndexKind.SPARSE;
            if (layout == Layout.PACKED && (kind == IndexKind.SPARSE || kind == IndexKind.DENSE)) {
                throw new IllegalArgumentException(
                        "a " + kind.name().toLowerCase(Locale.ROOT)
                                + " index points into a CAS, which a packed store does not have; choose the index blocks, or the layout cas");
            }
            if (kind == IndexKind.BLOCKS && minPattern != Sampling.ANY_LENGTH) {
                throw new IllegalArgumentException(
                        "the block index always serves patterns from 4 symbols; leave out the shortest indexed pattern, or choose a sparse index");
            }
            if (kind == IndexKind.NONE && minPattern != Sampling.ANY_LENGTH) {
                throw new IllegalArgumentException(
                        "a shortest indexed pattern needs an index, and the store is to have none");
            }
            return new StoreSettings(field, layout, kind, minPattern);
        }
    }
}
