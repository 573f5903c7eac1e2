package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.Sampling;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What is fixed when a store is created. Immutable and thread-safe. */
public final class StoreSettings {
    private static final int LONGEST_MIN_PATTERN = 1024;

    private final GaloisField field;
    private final IndexKind index;
    private final int minPattern;

    StoreSettings(GaloisField field, IndexKind index, int minPattern) {
        this.field = field;
        this.index = index;
        this.minPattern = minPattern;
    }

    /** Returns 8-bit symbols, α = 2 and a sparse index. */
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

    /** Returns the kind of index. */
    public IndexKind index() {
        return index;
    }

    /** Returns the length from which the index must serve patterns, or nothing if that follows from the data. */
    public OptionalInt minPattern() {
        return minPattern == Sampling.ANY_LENGTH ? OptionalInt.empty() : OptionalInt.of(minPattern);
    }

    LogTables tables() {
        return LogTables.of(field.bits(), field.alpha());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoreSettings that
                && field.equals(that.field)
                && index == that.index
                && minPattern == that.minPattern;
    }

    @Override
    public int hashCode() {
        return Objects.hash(field, index, minPattern);
    }

    @Override
    public String toString() {
        return field + ", index " + index + (minPattern().isPresent() ? " from " + minPattern + " symbols" : "");
    }

    /** Builds {@link StoreSettings}. Not thread-safe. */
    public static final class Builder {
        private GaloisField field = GaloisField.of(8);
        private IndexKind index = IndexKind.SPARSE;
        private int minPattern = Sampling.ANY_LENGTH;

        private Builder() {}

        /** Sets the field. Text is stored as UTF-8 in GF(2^8), the default, and as UTF-16 in GF(2^16). */
        public Builder field(GaloisField field) {
            this.field = requireNonNull(field);
            return this;
        }

        /** Sets the kind of index. The default is {@link IndexKind#SPARSE}. */
        public Builder index(IndexKind index) {
            this.index = requireNonNull(index);
            return this;
        }

        /**
         * Makes the index serve patterns from so many symbols up, from 1 to 1,024; shorter ones are scanned for. A
         * higher value makes a sparse index smaller.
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
            if (index == IndexKind.NONE && minPattern != Sampling.ANY_LENGTH) {
                throw new IllegalArgumentException(
                        "a shortest indexed pattern needs an index, and the store is to have none");
            }
            return new StoreSettings(field, index, minPattern);
        }
    }
}
