package dev.algsig.ingest.time;

import static dev.algsig.ingest.time.WrittenTime.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of {@link DateTimeFormatter}, with English names in any case. Numbers may lack their leading zeros, and a run of spaces counts
 * as one. Seconds, a half of the day or a zone that follow the pattern's end are read too, so that no part of a time is dropped.
 */
final class PatternForm implements TimeForm {
    private static final int MAX_BYTES = 128;

    private final DateTimeFormatter formatter;
    private final boolean startsWithDigit;
    private final boolean hasShortYear;
    private final boolean endsWithClock;

    PatternForm(String pattern) {
        String letters = pattern.replaceAll("'[^']*'", "'");
        String mistake = mistakeIn(letters);
        if (mistake != null) {
            throw refusal(pattern, mistake);
        }
        try {
            formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .parseLenient()
                    .appendPattern(withoutPadding(pattern))
                    .toFormatter(Locale.US);
        } catch (IllegalArgumentException e) {
            throw refusal(
                    pattern, "is no pattern (" + e.getMessage() + "); put plain letters and brackets in single quotes");
        }
        startsWithDigit = letters.matches("([yudDHhkK]|M(?!MM)).*");
        hasShortYear = letters.matches(".*(?<![yu])(yy|uu)(?![yu]).*");
        endsWithClock = letters.matches(".*[msSa]]*");
    }

    /** Drops each {@code p} outside quotes and all but one blank of a run, since {@link #chars} drops the text's padding. Leaves
     * milliseconds after a colon to {@link ClockSuffix}, as the JDK would take {@code :11} for 110 of them. */
    private static String withoutPadding(String pattern) {
        return pattern.strip()
                .replaceAll("('[^']*')|p", "$1")
                .replaceAll("\\h+", " ")
                .replaceFirst("s:SSS$", "s");
    }

    /** Looks for the slips that the JDK accepts, and that would give no times or wrong ones. */
    private static @Nullable String mistakeIn(String letters) {
        if (letters.contains("%")) {
            return "has a %, as strftime's formats do; write a pattern such as 'yyyy-MM-dd HH:mm:ss', or unix";
        } else if (has(letters, "Y")) {
            return "has Y, the year of a week; write yyyy";
        } else if (has(letters, "D") && has(letters, "ML")) {
            return "has D, the day of the year, beside a month; write dd";
        } else if (has(letters, "D") ? !has(letters, "yu") : !has(letters, "ML") || !has(letters, "d")) {
            return "has no whole date; it needs a month, MM, and a day, dd";
        } else if (has(letters, "hK") && !has(letters, "a")) {
            return "counts 12 hours and has no AM or PM; write HH, or add a";
        } else if ((has(letters, "m") && !has(letters, "HhKk")) || (has(letters, "sS") && !has(letters, "m"))) {
            return "leaves out a part of the time of day; hours are HH, minutes mm and seconds ss";
        } else if (has(letters, "S") && !has(letters, "s")) {
            return "has S, a fraction, and no seconds; write ss";
        }
        return has(letters, "ABNn") ? "has A, B, N or n, which are not read; a fraction of a second is SSS" : null;
    }

    private static boolean has(String letters, String any) {
        return any.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
    }

    private static IllegalArgumentException refusal(String pattern, String problem) {
        return new IllegalArgumentException("--time-format '" + pattern + "' " + problem);
    }

    @Override
    public boolean read(Cursor text, WrittenTime time) {
        int start = text.at;
        if (startsWithDigit ? !text.isDigit(start) : text.peek() <= ' ') {
            return false;
        }
        ParsePosition position = new ParsePosition(0);
        try {
            TemporalAccessor parts = formatter.parseUnresolved(chars(text, MAX_BYTES), position);
            text.at = start;
            if (parts == null) {
                return false;
            }
            chars(text, position.getIndex());
            if (text.isDigit(text.at) || !takeDate(parts, time) || !takeClock(parts, text, time)) {
                return false;
            }
            takeZone(parts, text, start, time);
            return true;
        } catch (DateTimeException | ArithmeticException _) {
            // A number is out of its range.
            return false;
        }
    }

    /** Reads up to so many chars, with one space for each run of blanks. */
    private static StringBuilder chars(Cursor text, int count) {
        StringBuilder chars = new StringBuilder(count);
        while (chars.length() < count && text.at < text.to) {
            int lead = text.peek();
            if (text.acceptBlanks()) {
                chars.append(' ');
            } else if (lead < 0xC0) {
                chars.append((char) lead);
                text.at++;
            } else {
                int length = Math.min(text.to - text.at, lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
                chars.append(new String(text.bytes, text.at, length, UTF_8));
                text.at += length;
            }
        }
        return chars;
    }

    private static int get(TemporalAccessor parts, ChronoField field, int otherwise) {
        return parts.isSupported(field) ? field.checkValidIntValue(parts.getLong(field)) : otherwise;
    }

    private boolean takeDate(TemporalAccessor parts, WrittenTime time) {
        int year = get(parts, YEAR, get(parts, YEAR_OF_ERA, ABSENT));
        // The JDK puts all years of two digits after 2000. POSIX starts them at 1969.
        time.year = hasShortYear && year >= 2069 ? year - 100 : year;
        time.month = get(parts, MONTH_OF_YEAR, 0);
        time.day = get(parts, DAY_OF_MONTH, 0);
        if (parts.isSupported(DAY_OF_YEAR)) {
            LocalDate date = LocalDate.ofYearDay(time.year, get(parts, DAY_OF_YEAR, 0));
            time.month = date.getMonthValue();
            time.day = date.getDayOfMonth();
        }
        return year == ABSENT || (time.year >= 1000 && time.year <= 9999);
    }

    private boolean takeClock(TemporalAccessor parts, Cursor text, WrittenTime time) {
        int ofHalf = get(parts, HOUR_OF_AMPM, get(parts, CLOCK_HOUR_OF_AMPM, 0) % 12);
        time.hour = get(parts, HOUR_OF_DAY, get(parts, CLOCK_HOUR_OF_DAY, ofHalf) % 24);
        boolean hasHalf = parts.isSupported(AMPM_OF_DAY);
        if (hasHalf) {
            time.setHalfOfDay(get(parts, AMPM_OF_DAY, 0) == 1);
        }
        time.minute = get(parts, MINUTE_OF_HOUR, 0);
        time.second = get(parts, SECOND_OF_MINUTE, 0);
        time.micros = get(parts, NANO_OF_SECOND, 0) / 1000;
        if (endsWithClock && !hasHalf) {
            if (!parts.isSupported(SECOND_OF_MINUTE)) {
                ClockSuffix.readSeconds(text, time);
            } else if (!parts.isSupported(NANO_OF_SECOND)) {
                ClockSuffix.readFraction(text, time);
            }
            ClockSuffix.readHalfOfDay(text, time);
        }
        // A pattern for a date alone does not fit a date that has a time of day.
        int next = text.at + 1;
        return parts.isSupported(MINUTE_OF_HOUR)
                || !text.isDigit(next)
                || (text.get(next + 1) != ':' && text.get(next + 2) != ':');
    }

    private static void takeZone(TemporalAccessor parts, Cursor text, int start, WrittenTime time) {
        time.offset = get(parts, OFFSET_SECONDS, ABSENT);
        time.region = time.offset == ABSENT ? parts.query(TemporalQueries.zoneId()) : null;
        if (!time.hasZone()) {
            ClockSuffix.readZone(text, time);
        }
        for (int at = start; time.region != null && at < text.at; at = text.afterToken(at)) {
            time.abbreviation = ZoneAbbreviation.at(text, at, text.lettersAt(at));
            time.region = time.abbreviation == null ? time.region : null;
        }
    }
}
