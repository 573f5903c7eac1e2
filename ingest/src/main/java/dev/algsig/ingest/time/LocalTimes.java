package dev.algsig.ingest.time;

import dev.algsig.source.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/** Places a file's written times on the time line. Neighbouring lines mostly share a day and an offset, so it remembers the last. */
final class LocalTimes {
    /** A date without a year may lie this far after the file was written, as clocks and zones differ. */
    private static final int DAYS_AHEAD = 2;

    /** The threads of a program may write their lines this far out of order, in microseconds. */
    private static final long DISORDER = 60_000_000;

    private final ZoneRules rules;
    private final @Nullable Instant written;
    private long knownDate = -1;
    private long knownDay;

    /** The local times in which the zone has the two offsets below. Those differ only in the hour that repeats. */
    private long offsetsFrom;

    private long offsetsUntil;
    private int firstOffset;
    private int secondOffset;

    /** Takes the time at which the file was last written, or null for a pipe, which is being written now. */
    LocalTimes(ZoneId zone, @Nullable Instant written) {
        rules = zone.getRules();
        this.written = written;
    }

    /**
     * Returns a time in microseconds since 1970, or {@link Times#NONE} if there is no such time.
     *
     * @param before the time of the record before. In the hour that repeats when clocks go back, a time is of the first pass unless the
     *     file would then jump back. Nothing else is remembered, so a file may be read on from any line.
     */
    long resolve(WrittenTime time, long before) {
        if (time.epochMicros != Times.NONE) {
            return time.epochMicros;
        }
        long day = time.year == WrittenTime.ABSENT
                ? latestDay(time.month, time.day)
                : epochDay(time.year, time.month, time.day);
        if (day == Times.NONE || time.hour > 24 || time.minute > 59 || time.second > 60) {
            return Times.NONE;
        }
        long local = day * 86_400 + time.hour * 3600L + time.minute * 60L + time.second;
        int offset = time.offset != WrittenTime.ABSENT ? time.offset : offset(time, local, before);
        return (local - offset) * 1_000_000 + time.micros;
    }

    private int offset(WrittenTime time, long local, long before) {
        if (time.region != null) {
            return time.region
                    .getRules()
                    .getOffset(LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC))
                    .getTotalSeconds();
        }
        if (local < offsetsFrom || local >= offsetsUntil) {
            lookUp(local);
        }
        if (time.abbreviation != null) {
            int named = time.abbreviation.offset(firstOffset, secondOffset);
            if (named != WrittenTime.ABSENT) {
                return named;
            }
            time.hasUnreadZone = true;
        }
        return (local - firstOffset) * 1_000_000 + DISORDER < before ? secondOffset : firstOffset;
    }

    /** Returns the days from 1970 to a date, or {@link Times#NONE} if there is no such date. */
    private long epochDay(int year, int month, int day) {
        if (month < 1 || month > 12 || day < 1 || day > 31) {
            return Times.NONE;
        }
        if (key(year, month, day) != knownDate) {
            knownDate = key(year, month, day);
            knownDay = day > Month.of(month).length(Year.isLeap(year))
                    ? Times.NONE
                    : LocalDate.of(year, month, day).toEpochDay();
        }
        return knownDay;
    }

    /** Does the same for a date without a year, as syslog has them. It is the last such date before the file was written. */
    private long latestDay(int month, int day) {
        if (key(0, month, day) == knownDate) {
            return knownDay;
        }
        LocalDate limit = LocalDate.ofInstant(written != null ? written : Instant.now(), ZoneOffset.UTC)
                .plusDays(DAYS_AHEAD);
        // 29 February may lie eight years back.
        for (int year = limit.getYear(); year >= limit.getYear() - 8; year--) {
            long found = epochDay(year, month, day);
            if (found != Times.NONE && found <= limit.toEpochDay()) {
                knownDate = key(0, month, day);
                return found;
            }
        }
        return Times.NONE;
    }

    private static long key(int year, int month, int day) {
        return ((long) year << 40) | ((long) month << 20) | day;
    }

    /** Looks up the zone's offsets at a local time, and for how long they hold. */
    private void lookUp(long localSeconds) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(localSeconds, 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(time);
        firstOffset = rules.getOffset(time).getTotalSeconds();
        secondOffset =
                change != null && change.isOverlap() ? change.getOffsetAfter().getTotalSeconds() : firstOffset;
        if (change != null) {
            offsetsFrom = localStart(change);
            offsetsUntil = localEnd(change);
        } else {
            Instant instant = Instant.ofEpochSecond(localSeconds - firstOffset);
            ZoneOffsetTransition previous = rules.previousTransition(instant.plusSeconds(1));
            ZoneOffsetTransition next = rules.nextTransition(instant);
            offsetsFrom = previous == null ? Long.MIN_VALUE : localEnd(previous);
            offsetsUntil = next == null ? Long.MAX_VALUE : localStart(next);
        }
    }

    /** Returns the first of the local times that a change of the clocks skips or repeats. */
    private static long localStart(ZoneOffsetTransition change) {
        return change.toEpochSecond()
                + Math.min(
                        change.getOffsetBefore().getTotalSeconds(),
                        change.getOffsetAfter().getTotalSeconds());
    }

    private static long localEnd(ZoneOffsetTransition change) {
        return localStart(change) + change.getDuration().abs().toSeconds();
    }
}
