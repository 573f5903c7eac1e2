package dev.algsig.ingest.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * Reads the parts that may follow the minutes of a time, in the order of these methods. Each leaves the cursor where it was if its part
 * is not there.
 */
final class ClockSuffix {
    private static final List<String> CONTINENTS = List.of(
            "Africa/ America/ Antarctica/ Asia/ Atlantic/ Australia/ Etc/ Europe/ Indian/ Pacific/ US/".split(" "));

    /** AM and PM in Chinese, Japanese and Korean, with a char for each byte. */
    private static final List<String> EAST_ASIAN_HALVES =
            List.of(new String("上午 下午 午前 午後 오전 오후".getBytes(UTF_8), ISO_8859_1).split(" "));

    private ClockSuffix() {}

    /** Reads the seconds with their fraction, and returns whether there are any. */
    static boolean readSeconds(Cursor text, WrittenTime time) {
        if (!text.isDigit(text.at + 1) || !text.accept(':')) {
            return false;
        }
        time.second = (int) text.number(3);
        readFraction(text, time);
        return true;
    }

    static void readFraction(Cursor text, WrittenTime time) {
        int start = text.at;
        int mark = text.peek();
        if (!text.isDigit(start + 1) || !text.acceptOneOf(".,:")) {
            return;
        }
        // After a colon come milliseconds, which may lack their leading zeros.
        int micros = mark == ':' ? 1000 * (int) text.number(3) : text.fraction();
        boolean isNextCell = mark == ',' && text.digits < 3 && text.peek() == ',';
        if (isNextCell || text.isDigit(text.at)) {
            text.at = start;
        } else {
            time.micros = micros;
        }
    }

    /** Reads {@code PM}, {@code pm} or {@code p.m.}, or the same for the morning. */
    static void readHalfOfDay(Cursor text, WrittenTime time) {
        int start = text.at;
        var _ = text.acceptSpace() || text.accept('\t');
        for (int i = 0; text.peek() > 0x7F && i < EAST_ASIAN_HALVES.size(); i++) {
            if (text.accept(EAST_ASIAN_HALVES.get(i))) {
                time.setHalfOfDay(/* afternoon= */ i % 2 == 1);
                return;
            }
        }
        boolean afternoon = text.acceptOneOf("Pp");
        if (afternoon || text.acceptOneOf("Aa")) {
            boolean dotted = text.accept('.');
            var _ = dotted && text.acceptSpace();
            if (text.acceptOneOf("Mm") && ((dotted && text.accept('.')) || text.endsWord(text.at) || isOffset(text))) {
                time.setHalfOfDay(afternoon);
                return;
            }
        }
        text.at = start;
    }

    private static boolean isOffset(Cursor text) {
        return text.peek() == '-' && text.isDigit(text.at + 1) && text.isDigit(text.at + 2);
    }

    /** Reads {@code Z}, {@code +01:00}, {@code -03}, {@code GMT+2} or {@code JST}. */
    static void readZone(Cursor text, WrittenTime time) {
        int start = text.at;
        if (!text.isLetter(start + 1) && text.acceptOneOf("Zz")) {
            time.offset = 0;
            return;
        }
        // The next cell of a row may hold the zone, but a number there is more likely an amount.
        boolean zoneCell = text.isUpper(start + 1)
                || (text.get(start + 2) == '0' && text.isDigit(start + 5))
                || text.get(start + 4) == ':';
        boolean spaced = text.acceptSpace() || (zoneCell && text.accept('\t'));
        if (!text.isLetter(text.at) && text.peek() != '(' && text.peek() != '[') {
            text.at = readOffset(text, time, spaced, /* named= */ false) ? text.at : start;
        } else if (!readZoneName(text, time)) {
            text.at = start;
        }
    }

    private static boolean readZoneName(Cursor text, WrittenTime time) {
        boolean bracketed = text.acceptOneOf("([");
        int length = text.lettersAt(text.at);
        if (length == 3 && (text.spells(text.at, 3, "utc") || text.spells(text.at, 3, "gmt"))) {
            int end = text.at + length;
            text.at = end;
            if (!readOffset(text, time, text.acceptSpace(), /* named= */ text.at == end)) {
                text.at = end;
                time.offset = text.endsWord(end) ? 0 : WrittenTime.ABSENT;
            }
        } else if (length == 1 && !bracketed && text.accept('Z')) {
            time.offset = text.endsWord(text.at) ? 0 : WrittenTime.ABSENT;
        } else if (text.get(text.at + length) == '/') {
            for (int i = 0; i < CONTINENTS.size(); i++) {
                time.hasUnreadZone |= text.accept(CONTINENTS.get(i));
            }
        } else if (text.endsWord(text.at + length)) {
            time.abbreviation = ZoneAbbreviation.at(text, text.at, length);
            text.at += length;
        }
        var _ = bracketed && text.acceptOneOf(")]");
        return time.hasZone();
    }

    /** Reads a signed offset, and returns whether there is one. After a space, it might be a number that starts the message. */
    private static boolean readOffset(Cursor text, WrittenTime time, boolean spaced, boolean named) {
        int sign = acceptSign(text);
        int number = (int) text.number(5);
        int length = text.digits;
        boolean joined = length == 4 || (length == 3 && named);
        boolean divided = length <= 2 && text.isDigit(text.at + 1) && text.accept(':');
        int hours = joined ? number / 100 : number;
        int minutes = joined ? number % 100 : divided ? (int) text.number(3) : 0;
        if (sign == 0 || length == 0 || (length > 2 && !joined) || hours > 18 || minutes > 59) {
            return false;
        }
        if (joined && !named && (minutes % 15 != 0 || sign * hours < -12 || hours > 14)) {
            return false;
        }
        if (!joined && !divided && !named) {
            // PostgreSQL writes "-03", but "-12 degrees" and "+5 points" are text.
            boolean isInUse = sign * hours >= -11 && sign * hours <= 14;
            boolean mayCount = spaced && hours >= 10 && text.peek() == ' ' && text.isLower(text.at + 1);
            boolean goesOn = text.isLetter(text.at) || (text.peek() == '.' && text.isDigit(text.at + 1));
            if (length == 1 || (spaced && (!isInUse || mayCount || goesOn))) {
                time.hasUnreadZone = isInUse && !goesOn && (length == 2 || !spaced);
                return false;
            }
        }
        time.offset = sign * (hours * 3600 + minutes * 60);
        return true;
    }

    /** Besides the plain signs, there are the typographer's minus, and the plus as .NET escapes it in JSON. */
    private static int acceptSign(Cursor text) {
        if (text.accept('+') || text.accept("\\u002B") || text.accept("\\u002b")) {
            return 1;
        }
        return text.accept('-') || text.accept("\342\210\222") ? -1 : 0;
    }
}
