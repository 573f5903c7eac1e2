package dev.algsig.ingest.time;

import static dev.algsig.search.Times.NONE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.algsig.ingest.file.Bytes;
import dev.algsig.search.Times;
import org.jspecify.annotations.Nullable;

/**
 * Finds times in text, as microseconds since 1970. Every supported form has a time of day such as {@code 03:04}. So it looks for a
 * colon between digits, reads the date backwards from there, and reads the seconds and the offset forwards. Not thread-safe.
 */
final class TimeParser {
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final long MICROS = 1_000_000;
    private static final int DAY_SECONDS = 86_400;
    private static final int NO_OFFSET = Integer.MIN_VALUE;
    private static final int NO_YEAR = -1;

    private final LocalTimes local;
    private byte[] text = new byte[0];
    private int from;
    private int to;
    /** The place that is being read, forwards or backwards. */
    private int at;
    /** The number of digits in the number that was read last. */
    private int digits;

    private int year;
    private int month;
    private int day;
    private @Nullable String ambiguous;

    TimeParser(LocalTimes local) {
        this.local = local;
    }

    /** Returns the first date that was passed over because its day and month could be either way round, or null. */
    @Nullable
    String ambiguous() {
        return ambiguous;
    }

    /** Returns the first date with a time of day in {@code [from, to)}, or {@link Times#NONE}. */
    long find(byte[] text, int from, int to) {
        this.text = text;
        this.from = from;
        this.to = to;
        for (int colon = from; (colon = Bytes.find(text, colon, to, ':')) < to; colon++) {
            long time = isDigit(colon - 1) && isDigit(colon + 1) ? around(colon) : NONE;
            if (time != NONE) {
                return time;
            }
        }
        return NONE;
    }

    /** Does the same for the value of a field, which may also be a date alone or a Unix time. */
    long parseValue(byte[] text, int from, int to) {
        long time = find(text, from, to);
        if (time != NONE) {
            return time;
        }
        at = to;
        skipSpacesBefore();
        this.to = at;
        if (readDate() && year != NO_YEAR) {
            return toMicros(0, 0, NO_OFFSET);
        }
        for (at = from; acceptSpace(); ) {
            this.from = at;
        }
        return unixTime();
    }

    /** The unit follows from the size: a number of 9 to 11 digits counts seconds, and each 3 digits more a thousandth of that. */
    private long unixTime() {
        long whole = number(19);
        int length = digits;
        long fraction = accept('.') ? fraction() : 0;
        // A shorter number is more likely a spreadsheet's count of days, or a duration, than a time before 1973.
        if (length < 8 || whole < 0 || at < to) {
            return NONE;
        }
        // 20240102 and 20240102030405 would be in 1970 and 2611, so they are dates without separators.
        if (length == 8 || (length == 14 && whole >= 19_000_000_000_000L)) {
            long date = length == 8 ? whole : whole / MICROS;
            int clock = length == 8 ? 0 : (int) (whole % MICROS);
            year = (int) (date / 10_000);
            month = (int) (date / 100 % 100);
            day = (int) (date % 100);
            return toMicros(clock / 10_000 * 3600 + clock / 100 % 100 * 60 + clock % 100, fraction, NO_OFFSET);
        }
        return length <= 11
                ? whole * MICROS + fraction
                : length <= 14 ? whole * 1000 + fraction / 1000 : length <= 17 ? whole : whole / 1000;
    }

    private long around(int colon) {
        at = colon;
        int hour = numberBefore();
        if (digits > 2 || hour > 24 || !acceptClockSeparator() || !readDate()) {
            return NONE;
        }
        at = colon + 1;
        int minute = (int) number(2);
        if (digits != 2 || minute > 59) {
            return NONE;
        }
        int second = accept(':') ? (int) number(2) : 0;
        long fraction = isDigit(at + 1) && (accept('.') || accept(',')) ? fraction() : 0;
        if (acceptSpacedWord("AM")) {
            hour %= 12;
        } else if (acceptSpacedWord("PM")) {
            hour = hour % 12 + 12;
        }
        int offset = offset();
        if (year == NO_YEAR && acceptSpace()) {
            // Apache's error log and date(1) put the year last.
            long last = number(4);
            year = digits == 4 && last >= 1970 && last < 2100 && (at == to || peek(at) == ']' || spaceAt(at) > 0)
                    ? (int) last
                    : NO_YEAR;
        }
        return second > 60 ? NONE : toMicros(hour * 3600 + minute * 60 + second, fraction, offset);
    }

    private long toMicros(int secondOfDay, long fraction, int offset) {
        long epochDay = year == NO_YEAR ? local.latestDay(month, day) : local.epochDay(year, month, day);
        if (epochDay == NONE) {
            return NONE;
        }
        long seconds = epochDay * DAY_SECONDS + secondOfDay;
        return (offset == NO_OFFSET ? local.toEpochSecond(seconds) : seconds - offset) * MICROS + fraction;
    }

    private boolean acceptClockSeparator() {
        int end = at;
        if (!acceptBefore('T') && !acceptBefore(':') && !acceptBefore('_')) {
            skipSpacesBefore();
            var _ = acceptBefore(',');
        }
        return at < end;
    }

    /** Reads the date that ends here, backwards. */
    private boolean readDate() {
        int end = at;
        int last = numberBefore();
        int lastDigits = digits;
        int separator = separatorBefore();
        if (lastDigits == 0
                || lastDigits > 4
                || (separator != '-' && separator != '/' && separator != '.' && separator != ' ')) {
            return false;
        }
        if (separator == ' ') {
            skipSpacesBefore();
            return readNamedMonth(last, lastDigits);
        }
        if (!isDigit(at - 1)) {
            return readNamedMonth(last, lastDigits);
        }
        month = numberBefore();
        if (digits > 2 || !acceptBefore(separator)) {
            return false;
        }
        year = numberBefore();
        day = last;
        if (digits > 0 && digits <= 2 && lastDigits % 2 == 0 && ambiguous == null) {
            ambiguous = new String(text, at, end - at, US_ASCII);
        }
        return digits == 4 && lastDigits <= 2;
    }

    /** Reads the rest of {@code Jan 2}, {@code 02/Jan/2024} or {@code Jan 2, 2024}, given the last number. */
    private boolean readNamedMonth(int last, int lastDigits) {
        year = lastDigits == 4 ? last : NO_YEAR;
        day = last;
        var _ = acceptBefore(',');
        if (lastDigits == 4 && isDigit(at - 1)) {
            day = numberBefore();
            skipSpacesBefore();
            return readMonth();
        }
        boolean spaced = spaceAt(at) > 0;
        if (!readMonth()) {
            return false;
        }
        if (lastDigits != 4) {
            return spaced;
        }
        var _ = separatorBefore();
        day = numberBefore();
        return digits <= 2;
    }

    private boolean readMonth() {
        at -= 3;
        for (month = 1; month <= 12; month++) {
            int name = 3 * month - 3;
            if ((peek(at) | ' ') == MONTHS.charAt(name)
                    && (peek(at + 1) | ' ') == MONTHS.charAt(name + 1)
                    && (peek(at + 2) | ' ') == MONTHS.charAt(name + 2)) {
                return !isLetter(at - 1);
            }
        }
        return false;
    }

    /** Reads the offset from UTC in seconds, if one comes next. */
    private int offset() {
        boolean utc = acceptWord("Z") || acceptSpacedWord("UTC") || acceptSpacedWord("GMT");
        int start = at;
        boolean spaced = acceptSpace();
        int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
        int hours = (int) number(2);
        if (sign != 0 && digits == 2 && hours <= 18) {
            var _ = accept(':');
            int minutes = (int) number(2);
            if ((digits == 2 || (digits == 0 && !spaced)) && minutes < 60 && !isDigit(at)) {
                return sign * (hours * 3600 + minutes * 60);
            }
        }
        at = start;
        return utc ? 0 : NO_OFFSET;
    }

    /** Reads the digits after a decimal point, as millionths. */
    private long fraction() {
        long value = number(6);
        for (int place = digits; place < 6; place++) {
            value *= 10;
        }
        while (isDigit(at)) {
            at++;
        }
        return value;
    }

    private long number(int maxDigits) {
        long value = 0;
        for (digits = 0; digits < maxDigits && isDigit(at); digits++) {
            value = 10 * value + (text[at++] - '0');
        }
        return value;
    }

    /** Reads up to five digits backwards, which is one more than any part of a date has. */
    private int numberBefore() {
        int value = 0;
        digits = 0;
        for (int scale = 1; digits < 5 && isDigit(at - 1); digits++, scale *= 10) {
            value += scale * (text[--at] - '0');
        }
        return value;
    }

    private boolean accept(int ascii) {
        boolean next = peek(at) == ascii;
        at += next ? 1 : 0;
        return next;
    }

    private boolean acceptBefore(int ascii) {
        boolean next = peek(at - 1) == ascii;
        at -= next ? 1 : 0;
        return next;
    }

    private void skipSpacesBefore() {
        for (int length; (length = peek(at - 1) == '\t' ? 1 : spaceBefore()) > 0; ) {
            at -= length;
        }
    }

    /** Reads one character backwards, and gives any space as a plain one. */
    private int separatorBefore() {
        int length = spaceBefore();
        at -= Math.max(1, length);
        return length > 0 ? ' ' : peek(at);
    }

    private int spaceBefore() {
        int last = peek(at - 1);
        int length = last == (byte) 0xAF ? 3 : last == (byte) 0xA0 ? 2 : 1;
        return spaceAt(at - length) == length ? length : 0;
    }

    /** Returns the length in UTF-8 of a space, or 0. Web pages write U+00A0 in times, and Java writes U+202F before AM and PM. */
    private int spaceAt(int index) {
        return switch (peek(index)) {
            case ' ' -> 1;
            case (byte) 0xC2 -> peek(index + 1) == (byte) 0xA0 ? 2 : 0;
            case (byte) 0xE2 -> peek(index + 1) == (byte) 0x80 && peek(index + 2) == (byte) 0xAF ? 3 : 0;
            default -> 0;
        };
    }

    private boolean acceptSpace() {
        int length = spaceAt(at);
        at += length;
        return length > 0;
    }

    private boolean acceptSpacedWord(String word) {
        int start = at;
        boolean found = acceptSpace() && acceptWord(word);
        at = found ? at : start;
        return found;
    }

    private boolean acceptWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (peek(at + i) != word.charAt(i)) {
                return false;
            }
        }
        boolean whole = !isLetter(at + word.length());
        at += whole ? word.length() : 0;
        return whole;
    }

    private int peek(int index) {
        return index >= from && index < to ? text[index] : -1;
    }

    private boolean isDigit(int index) {
        return (char) (peek(index) - '0') <= 9;
    }

    private boolean isLetter(int index) {
        return (char) ((peek(index) | ' ') - 'a') < 26;
    }
}
