package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import java.util.Arrays;

/** Remembers how the last line with a time at the file's place led up to that, since the next line mostly does so too. */
final class LastFind {
    private final TimeReader reader;
    private final Cursor text;

    /** The bytes before the time. There are {@link #leadLength} of them, or none if they did not fit. */
    private final byte[] lead = new byte[128];

    private int leadLength;
    private int style;

    /** How far the time's start lay before the line's first {@linkplain BuiltInForm#nextClock clock}, if that is positive. */
    private int beforeClock;

    LastFind(TimeReader reader) {
        this.reader = reader;
        text = reader.text;
    }

    void forget() {
        leadLength = 0;
        beforeClock = 0;
    }

    /** Remembers the time that the reader has just read. */
    void remember() {
        int length = reader.start - text.from;
        leadLength = length <= lead.length ? length : 0;
        System.arraycopy(text.bytes, text.from, lead, 0, leadLength);
        style = reader.written.style;
    }

    /** Remembers where the time that the reader has just found in the built-in form has its clock. */
    void rememberClock() {
        beforeClock = BuiltInForm.nextClock(text, text.from) - reader.start;
    }

    /** Returns the time that follows the same bytes as the last one did, and so has its place, or {@link Times#NONE}. */
    long afterSameLead(TimeForm form) {
        int start = text.from + leadLength;
        boolean isSame =
                leadLength > 0 && start < text.to && Arrays.equals(text.bytes, text.from, start, lead, 0, leadLength);
        return isSame ? inSameStyle(form, start) : NONE;
    }

    /** Returns the line's first time if that is written as the last one was, or {@link Times#NONE}. It may be at any place. */
    long aroundFirstClock() {
        if (beforeClock <= 0) {
            return NONE;
        }
        int clock = BuiltInForm.nextClock(text, text.from);
        int start = clock - beforeClock;
        boolean startsWord = clock < text.to && start > text.from && !text.isLetterOrDigit(start - 1);
        return startsWord ? inSameStyle(BuiltInForm.TIME, start) : NONE;
    }

    private long inSameStyle(TimeForm form, int start) {
        long time = reader.at(form, start);
        return reader.written.style == style ? time : NONE;
    }
}
