package dev.algsig.ingest.time;

import java.util.Arrays;

/** The last time that had a year, as written up to its minutes. Neighbouring lines mostly share that, and need not parse it again. */
final class LastMinute {
    private final byte[] written = new byte[48];
    private int length;
    private int style;
    private int year;
    private int month;
    private int day;
    private int hour;
    private int minute;

    /** Remembers the text from an index up to the cursor, and the parts that were read from it. */
    void remember(Cursor text, int start, WrittenTime time) {
        length = text.at - start <= written.length ? text.at - start : 0;
        System.arraycopy(text.bytes, start, written, 0, length);
        style = time.style;
        year = time.year;
        month = time.month;
        day = time.day;
        hour = time.hour;
        minute = time.minute;
    }

    /** Moves past the same text and fills in its parts, if that comes next. */
    boolean accept(Cursor text, WrittenTime time) {
        int end = text.at + length;
        if (length == 0
                || text.peek() != written[0]
                || end > text.to
                || text.isDigit(end)
                || !Arrays.equals(text.bytes, text.at, end, written, 0, length)) {
            return false;
        }
        text.at = end;
        time.style = style;
        time.year = year;
        time.month = month;
        time.day = day;
        time.hour = hour;
        time.minute = minute;
        return true;
    }
}
