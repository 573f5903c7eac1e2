package dev.algsig.source;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The times of a source's records, in microseconds since 1970. Thread-safe. */
public interface Times {
    /** Stands for a record that has no time. It is in no range. */
    long NONE = Long.MIN_VALUE;

    /** Times lie within this many microseconds of 1970, which is over 100,000 years. So no difference of two overflows. */
    long MAX = (1L << 62) - 1;

    /** The times of a source that has none. */
    Times ABSENT = new Times() {
        @Override
        public long at(int ordinal) {
            return NONE;
        }

        @Override
        public boolean mayHave(int firstRecord, int endRecord, long from, long to) {
            return false;
        }
    };

    long at(int ordinal) throws IOException;

    /** Returns false if none of some records has a time in {@code [from, to)}. It is quick, and may err on the other side. */
    default boolean mayHave(int firstRecord, int endRecord, long from, long to) throws IOException {
        return true;
    }

    /** Returns a record's time, rounded down. */
    static long of(Instant time) {
        return check(clamp(time.truncatedTo(ChronoUnit.MICROS)));
    }

    /** Returns the first time that is not before an instant, or one that lies just outside all times. */
    static long clamp(Instant time) {
        long seconds = Math.clamp(time.getEpochSecond(), -MAX / 1_000_000 - 2, MAX / 1_000_000 + 2);
        return Math.clamp(seconds * 1_000_000 + Math.ceilDiv(time.getNano(), 1000), -MAX - 1, MAX + 1);
    }

    static long check(long time) {
        if (time != NONE && Math.abs(time) > MAX) {
            throw new IllegalArgumentException(
                    "a record's time must lie within 146,000 years of 1970; a number counts microseconds");
        }
        return time;
    }

    static Optional<Instant> toInstant(long time) {
        return time == NONE ? Optional.empty() : Optional.of(Instant.EPOCH.plus(time, ChronoUnit.MICROS));
    }
}
