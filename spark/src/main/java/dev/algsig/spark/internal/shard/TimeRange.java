package dev.algsig.spark.internal.shard;

import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The values of a time column from {@code first} to {@code last}, both included, in microseconds since 1970. */
public record TimeRange(long first, long last) implements Serializable {
    public static final TimeRange ALL = new TimeRange(Long.MIN_VALUE, Long.MAX_VALUE);
    public static final TimeRange NONE = new TimeRange(Long.MAX_VALUE, Long.MIN_VALUE);

    /** Spark's timestamps reach further than a record's time may. This is 73,000 years. */
    private static final long MAX_RECORD_TIME = 1L << 61;

    /** Returns the time of a record with this value. It keeps the order of values, so a range finds all its records. */
    public static Instant recordTime(long micros) {
        return Instant.EPOCH.plus(Math.clamp(micros, -MAX_RECORD_TIME, MAX_RECORD_TIME), ChronoUnit.MICROS);
    }

    public static TimeRange at(long micros) {
        return new TimeRange(micros, micros);
    }

    public TimeRange intersect(TimeRange other) {
        return new TimeRange(Math.max(first, other.first), Math.min(last, other.last));
    }

    /** Returns a range that holds both. */
    public TimeRange span(TimeRange other) {
        return new TimeRange(Math.min(first, other.first), Math.max(last, other.last));
    }

    public boolean isEmpty() {
        return first > last;
    }

    @Override
    public String toString() {
        return "times" + (first == Long.MIN_VALUE ? "" : " from " + recordTime(first))
                + (last == Long.MAX_VALUE ? "" : " to " + recordTime(last));
    }
}
