package dev.algsig.ingest.time;

import static dev.algsig.ingest.time.WrittenTime.ABSENT;

import java.util.List;

/**
 * The ways of writing a time that need no format, since they have only one reading: the year comes first, or the month has a name.
 * {@code 01/02/2024} is not among them.
 */
enum BuiltInForm implements TimeForm {
    /** A date with a time of day. */
    TIME {
        @Override
        public boolean read(Cursor text, WrittenTime time) {
            int start = text.at;
            boolean hasWeekday = false;
            if (time.lastMinute.accept(text, time)) {
                ClockSuffix.readSeconds(text, time);
            } else if (!text.isLetterOrDigit(start)) {
                return false;
            } else {
                hasWeekday = acceptWeekday(text);
                if (!readDate(text, time) || !acceptSeparator(text, time) || !readClock(text, start, time)) {
                    return false;
                }
            }
            ClockSuffix.readHalfOfDay(text, time);
            ClockSuffix.readZone(text, time);
            if (time.year == ABSENT && time.style != GLOG) {
                readYearLast(text, time, hasWeekday);
            }
            return true;
        }
    },

    /** What only a field may hold: a date alone, or {@code 20240131143000}, which as a Unix time would be in the year 2611. */
    DATE {
        @Override
        public boolean read(Cursor text, WrittenTime time) {
            int start = text.at;
            long number = text.number(15);
            if (text.digits == 14 && number >= 19_000_000_000_000L) {
                time.setDate(number / 1_000_000);
                time.setClock(number % 1_000_000);
                ClockSuffix.readFraction(text, time);
                ClockSuffix.readZone(text, time);
                return true;
            }
            text.at = start;
            acceptWeekday(text);
            return readDate(text, time) && time.year != ABSENT && !text.isDigit(text.at);
        }
    };

    private static final int YEAR_FIRST = 1;
    private static final int YEAR_FIRST_WITH_T = 2;
    private static final int COMPACT = 3;
    static final int DAY_FIRST = 4;
    private static final int MONTH_FIRST = 5;
    private static final int GLOG = 6;

    /** The length of {@code Wednesday, September 30th, 2024 at 14}, with room to spare. */
    private static final int MAX_BYTES_BEFORE_CLOCK = 48;

    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));

    private static final List<String> WEEKDAYS =
            List.of("monday tuesday wednesday thursday friday saturday sunday".split(" "));

    /** Returns the next colon between digits or {@code T} after eight, one of which every {@link #TIME} has, or else the line's end. */
    static int nextClock(Cursor text, int from) {
        for (int at = from; (at = text.findEither(at, ':', 'T')) < text.to; at++) {
            if (text.isDigit(at - 1)
                    && text.isDigit(at + 1)
                    && (text.get(at) == ':' || (text.isDigit(at - 8) && !text.isLetterOrDigit(at - 9)))) {
                return at;
            }
        }
        return text.to;
    }

    /** Returns the start of the first word, from an index on, at which a date that leads up to a {@linkplain #nextClock clock} may start. */
    static int earliestStart(Cursor text, int from, int clock) {
        int start = clock;
        while (start > from
                && !endsDate(text.get(start - 1))
                && (clock - start < MAX_BYTES_BEFORE_CLOCK || text.isLetterOrDigit(start - 1))) {
            start--;
        }
        return Math.max(start, text.afterColour(start - 2));
    }

    private static boolean endsDate(int b) {
        return b == '"' || b == '[' || b == ']' || b == '=' || b == '|';
    }

    /** Accepts a name, or three or more of its first letters, and returns its number from 1. It returns 0 if none comes next. */
    private static int acceptName(Cursor text, List<String> names) {
        int length = text.lettersAt(text.at);
        int initial = text.peek() | ' ';
        for (int i = 0; length >= 3 && i < names.size(); i++) {
            if (names.get(i).charAt(0) == initial && text.spells(text.at, length, names.get(i))) {
                text.at += length;
                var _ = !text.isDigit(text.at + 1) && text.accept('.');
                return i + 1;
            }
        }
        return 0;
    }

    private static boolean acceptWeekday(Cursor text) {
        if (acceptName(text, WEEKDAYS) == 0) {
            return false;
        }
        text.accept(',');
        text.acceptBlanks();
        return true;
    }

    /** Accepts what stands between two parts of a date. PHP escapes the slashes in JSON. */
    private static boolean acceptDivider(Cursor text) {
        return text.acceptOneOf("-/.") || text.acceptBlanks() || text.accept("\\/");
    }

    private static boolean readDate(Cursor text, WrittenTime time) {
        if (!text.isDigit(text.at)) {
            return text.isDigit(text.at + 1) ? readGlogDate(text, time) : readMonthFirst(text, time);
        }
        long number = text.number(9);
        return switch (text.digits) {
            case 1, 2 -> readDayFirst((int) number, text, time);
            case 4 -> readYearFirst((int) number, text, time);
            case 8 -> {
                time.style = COMPACT;
                time.setDate(number);
                yield time.year >= 1900 && time.year < 2200;
            }
            default -> false;
        };
    }

    /** Reads the rest of {@code 2024-01-31} or {@code 2024 Jan 31}. */
    private static boolean readYearFirst(int year, Cursor text, WrittenTime time) {
        time.style = YEAR_FIRST;
        time.year = year;
        int divider = text.peek();
        if (!acceptDivider(text)) {
            return false;
        }
        boolean numeric = text.isDigit(text.at);
        time.month = numeric ? (int) text.number(2) : acceptName(text, MONTHS);
        if (time.month == 0 || text.peek() != divider || (numeric && "-/.\\".indexOf(divider) < 0)) {
            return false;
        }
        return acceptDivider(text) && readDay(text, time);
    }

    /** Reads the rest of {@code 31/Jan/2024} or {@code 31 Jan}. */
    private static boolean readDayFirst(int day, Cursor text, WrittenTime time) {
        time.style = DAY_FIRST;
        time.day = day;
        if (!acceptDivider(text)) {
            return false;
        }
        text.acceptBlanks();
        time.month = acceptName(text, MONTHS);
        readYear(text, time);
        return time.month > 0;
    }

    /** Reads {@code Jan 31} or {@code January 31st, 2024}. */
    private static boolean readMonthFirst(Cursor text, WrittenTime time) {
        int start = text.at;
        time.style = MONTH_FIRST;
        time.month = acceptName(text, MONTHS);
        if (time.month == 0 || !acceptDivider(text) || !readDay(text, time)) {
            return false;
        }
        var _ = text.isLower(text.at)
                && (text.accept("st") || text.accept("nd") || text.accept("rd") || text.accept("th"));
        readYear(text, time);
        return time.year != ABSENT || !followsDay(text, start);
    }

    /** Tells whether a month's name stands after what may be its day. In {@code 31 Jan 24}, the 24 is then no day but the year. */
    private static boolean followsDay(Cursor text, int name) {
        int before = text.isDigit(name - 3) ? name - 4 : name - 3;
        return " -/.".indexOf(text.get(name - 1)) >= 0
                && text.isDigit(name - 2)
                && (before < text.from || " [,\"".indexOf(text.get(before)) >= 0);
    }

    /** Reads {@code I0131} or {@code I20240131}, where the letter is the severity. */
    private static boolean readGlogDate(Cursor text, WrittenTime time) {
        if (!text.acceptOneOf("IWEF")) {
            return false;
        }
        time.style = GLOG;
        time.setDate(text.number(9));
        time.year = text.digits == 8 ? time.year : ABSENT;
        return (text.digits == 4 || text.digits == 8) && !text.isLetter(text.at);
    }

    private static boolean readDay(Cursor text, WrittenTime time) {
        time.day = (int) text.number(3);
        return text.digits == 1 || text.digits == 2;
    }

    private static void readYear(Cursor text, WrittenTime time) {
        int start = text.at;
        text.accept(',');
        int year = acceptDivider(text) ? (int) text.number(5) : ABSENT;
        if (year != ABSENT && text.digits == 4) {
            time.year = year;
        } else {
            text.at = start;
        }
    }

    /** Accepts what stands between a date and its time of day. */
    private static boolean acceptSeparator(Cursor text, WrittenTime time) {
        if (text.acceptOneOf("Tt")) {
            time.style = time.style == YEAR_FIRST ? YEAR_FIRST_WITH_T : time.style;
            return true;
        }
        // Without a year, "Mar 10:20:30" would be the tenth of March.
        if (time.year != ABSENT && (text.accept("::") || text.acceptOneOf(":_-"))) {
            return true;
        }
        boolean comma = text.accept(',');
        boolean blank = text.acceptBlanks();
        var _ = !text.isDigit(text.at) && (text.accept('-') || text.accept("at")) && text.acceptSpace();
        return comma || blank;
    }

    /** Reads the time of day, given the start of its date. */
    private static boolean readClock(Cursor text, int start, WrittenTime time) {
        boolean basic = time.style == COMPACT && text.isLetter(text.at - 1);
        long number = text.number(7);
        if (basic && (text.digits == 4 || text.digits == 6)) {
            time.setClock(text.digits == 4 ? 100 * number : number);
            ClockSuffix.readFraction(text, time);
            return true;
        }
        if (text.digits == 0 || text.digits > 2 || !text.accept(':')) {
            return false;
        }
        time.hour = (int) number;
        time.minute = (int) text.number(3);
        int length = text.digits;
        if (length == 2 && time.year != ABSENT) {
            time.lastMinute.remember(text, start, time);
        }
        boolean hasSeconds = ClockSuffix.readSeconds(text, time);
        return length == 2 || (length == 1 && hasSeconds);
    }

    /** Reads the year that Apache's error log, git and date(1) put after the time of day. */
    private static void readYearLast(Cursor text, WrittenTime time, boolean hasWeekday) {
        int start = text.at;
        boolean spaced = text.acceptSpace();
        int letters = text.lettersAt(text.at);
        boolean mayBeZone = text.isUpper(text.at) || (letters <= 4 && text.get(text.at + letters - 1) == 't');
        int zoneLetters = hasWeekday && !time.hasZone() && mayBeZone ? letters : 0;
        if (zoneLetters > 0) {
            text.at += zoneLetters;
            spaced = text.acceptSpace();
        }
        long year = text.number(5);
        if (!spaced || text.digits != 4 || year < 1970 || year >= 2100 || !text.endsWord(text.at)) {
            text.at = start;
            return;
        }
        time.year = (int) year;
        time.hasUnreadZone |= zoneLetters > 0;
        if (!time.hasZone()) {
            ClockSuffix.readZone(text, time);
        }
    }
}
