package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.GaloisField;
import dev.algsig.index.Sampling;
import dev.algsig.segment.write.SegmentSettings;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How a store is kept. Only {@link StoreWriter#compact(StoreSettings)} changes that, and never the field. Immutable and thread-safe. */
public final class StoreSettings {
    private final SegmentSettings values;

    StoreSettings(SegmentSettings values) {
        this.values = values;
    }

    SegmentSettings values() {
        return values;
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
        return values.field();
    }

    /** Returns the layout. */
    public Layout layout() {
        return values.packed() ? Layout.PACKED : Layout.CAS;
    }

    /** Returns the kind of index. */
    public IndexKind index() {
        return switch (values.index()) {
            case NONE -> IndexKind.NONE;
            case SPARSE -> IndexKind.SPARSE;
            case DENSE -> IndexKind.DENSE;
            case BLOCKS -> IndexKind.BLOCKS;
        };
    }

    /** Returns the length from which the AS-Index must serve patterns, or nothing if that follows from the data. */
    public OptionalInt minPattern() {
        return values.minPattern() == Sampling.ANY_LENGTH ? OptionalInt.empty() : OptionalInt.of(values.minPattern());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoreSettings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return field() + (values.packed() ? ", packed" : "") + ", index " + index()
                + (minPattern().isPresent() ? " from " + values.minPattern() + " symbols" : "");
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
            SegmentSettings.checkMinPattern(symbols);
            minPattern = symbols;
            return this;
        }

        /** Returns the settings. */
        public StoreSettings build() {
            IndexKind kind = index != null ? index : layout == Layout.PACKED ? IndexKind.BLOCKS : IndexKind.SPARSE;
            SegmentSettings.Index indexes = switch (kind) {
                case NONE -> SegmentSettings.Index.NONE;
                case SPARSE -> SegmentSettings.Index.SPARSE;
                case DENSE -> SegmentSettings.Index.DENSE;
                case BLOCKS -> SegmentSettings.Index.BLOCKS;
            };
            return new StoreSettings(new SegmentSettings(field, layout == Layout.PACKED, indexes, minPattern));
        }
    }
}
