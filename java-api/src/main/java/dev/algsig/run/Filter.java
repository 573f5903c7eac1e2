package dev.algsig.run;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The records that a search keeps to, whatever their text. {@code Search} documents each part. A null part keeps all.
 *
 * @param sequences true for sequences only, and false for text only
 */
public record Filter(
        Range ids,
        @Nullable Range times,
        @Nullable Boolean sequences,
        @Nullable Predicate<String> files,
        @Nullable Predicate<String> names) {
    /** The numbers from {@code from} up to, but not including, {@code to}. */
    public record Range(long from, long to) {
        public static final Range ALL_IDS = new Range(0, Long.MAX_VALUE);

        public boolean contains(long number) {
            return number >= from && number < to;
        }

        Range and(Range other) {
            long later = Math.max(from, other.from);
            return new Range(later, Math.max(later, Math.min(to, other.to)));
        }
    }

    public static final Filter NONE = new Filter(Range.ALL_IDS, null, null, null, null);

    public Filter withIds(Range range) {
        return new Filter(range, times, sequences, files, names);
    }

    public Filter withTimes(Range range) {
        return new Filter(ids, range, sequences, files, names);
    }

    public Filter withSequences(boolean wanted) {
        return new Filter(ids, times, wanted, files, names);
    }

    public Filter withFiles(@Nullable Predicate<String> test) {
        return new Filter(ids, times, sequences, test, names);
    }

    public Filter withNames(@Nullable Predicate<String> test) {
        return new Filter(ids, times, sequences, files, test);
    }

    public boolean keepsAllIds() {
        return ids.from == 0 && ids.to == Long.MAX_VALUE;
    }

    /** Returns the filter that keeps what both this and another do. */
    public Filter and(Filter other) {
        boolean kindsDiffer = sequences != null && other.sequences != null && !sequences.equals(other.sequences);
        return new Filter(
                kindsDiffer ? new Range(0, 0) : ids.and(other.ids),
                times == null || other.times == null ? (times != null ? times : other.times) : times.and(other.times),
                sequences != null ? sequences : other.sequences,
                both(files, other.files),
                both(names, other.names));
    }

    private static @Nullable Predicate<String> both(
            @Nullable Predicate<String> one, @Nullable Predicate<String> other) {
        return one == null ? other : other == null ? one : one.and(other);
    }
}
