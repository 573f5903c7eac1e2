package dev.algsig.run;

import org.jspecify.annotations.Nullable;

/**
 * How a search gives its records.
 *
 * @param descending whether the greatest id comes first, and the last target
 * @param context null if only selected records are given
 */
public record Order(
        boolean descending, long limit, @Nullable Context context) {
    /** The numbers of records to give before and after each selected one, in the order of their file. */
    public record Context(int before, int after) {}

    public static final Order DEFAULT = new Order(false, Long.MAX_VALUE, null);

    public boolean isLimited() {
        return limit < Long.MAX_VALUE;
    }

    /** Returns 1 or -1: the way in which ids go from one record to the next. */
    public int step() {
        return descending ? -1 : 1;
    }
}
