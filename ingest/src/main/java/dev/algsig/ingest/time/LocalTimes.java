package dev.algsig.ingest.time;

import dev.algsig.search.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Places a file's dates and local times on the time line. Neighbouring lines mostly share a day and a minute, so it remembers the last. */
final class LocalTimes {
    /** A date without a year may lie this far after the file was written, as clocks and zones differ. */
    private static final int DAYS_AHEAD = 2;

    private final ZoneRules rules;
    private final @Nullable Instant written;
    private long knownDate = -1;
    private long knownDay;
    private long knownMinute = Long.MIN_VALUE;
    private int knownOffset;

    /** Takes the time at which the file was last written, or null for a pipe, which is being written now. */
    LocalTimes(ZoneId zone, @Nullable Instant written) {
        rules = zone.getRules();
        this.written = written;
    }

    /** Returns the days from 1970 to a date, or {@link Times#NONE} if there is no such date. */
    long epochDay(int year, int month, int day) {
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
    long latestDay(int month, int day) {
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

    /** Converts local seconds since 1970. The hour that repeats when clocks go back is its second pass once the file has jumped back. */
    long toEpochSecond(long localSeconds) {
        long minute = Math.floorDiv(localSeconds, 60);
        if (minute != knownMinute) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(localSeconds, 0, ZoneOffset.UTC);
            List<ZoneOffset> valid = rules.getValidOffsets(time);
            int offset = rules.getOffset(time).getTotalSeconds();
            if (valid.size() == 2 && knownMinute > minute - 60 && knownMinute < minute + 60) {
                int later = valid.getLast().getTotalSeconds();
                offset = knownOffset == later || minute < knownMinute - 1 ? later : offset;
            }
            knownMinute = minute;
            knownOffset = offset;
        }
        return localSeconds - knownOffset;
    }
}
