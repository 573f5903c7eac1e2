package dev.algsig.ingest.time;

import dev.algsig.source.Times;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The parts of a time as a line states them. One instance is filled again for each time, so that reading allocates nothing. */
final class WrittenTime {
    static final int ABSENT = Integer.MIN_VALUE;

    /** Tells apart the ways of writing that one {@link TimeForm} reads, such as ISO 8601 and syslog's. */
    int style;

    /** The whole time, if it is written as a count since 1970. Only {@link #style} counts then. */
    long epochMicros;

    int year;
    int month;
    int day;
    int hour;
    int minute;
    int second;
    int micros;

    /** In seconds east of UTC. */
    int offset;

    @Nullable
    ZoneAbbreviation abbreviation;

    @Nullable
    ZoneId region;

    /** Whether the text seems to state a zone, of which the offset is not known. */
    boolean hasUnreadZone;

    /** Outlasts {@link #clear}. */
    final LastMinute lastMinute = new LastMinute();

    void clear() {
        epochMicros = Times.NONE;
        year = ABSENT;
        offset = ABSENT;
        style = hour = minute = second = micros = 0;
        abbreviation = null;
        region = null;
        hasUnreadZone = false;
    }

    boolean hasZone() {
        return offset != ABSENT || abbreviation != null || region != null;
    }

    boolean lacksYear() {
        return year == ABSENT && epochMicros == Times.NONE;
    }

    /** Moves an hour of up to 12 into a half of the day. */
    void setHalfOfDay(boolean afternoon) {
        hour = hour > 12 ? hour : hour % 12 + (afternoon ? 12 : 0);
    }

    /** Takes a date that is written as one number, such as 20240131. */
    void setDate(long digits) {
        year = (int) (digits / 10_000);
        month = (int) (digits / 100 % 100);
        day = (int) (digits % 100);
    }

    /** Takes a time of day that is written as one number, such as 143000. */
    void setClock(long digits) {
        hour = (int) (digits / 10_000);
        minute = (int) (digits / 100 % 100);
        second = (int) (digits % 100);
    }
}
