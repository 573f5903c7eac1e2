package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import dev.algsig.ingest.time.Doubts.Kind;

/** Watches the lines that get no time of their own for signs that they do have one, in an unknown form or at another place. */
final class MissedTimes {
    /** A line's time starts within this many bytes, and one that starts the line has its colon within the fewer. */
    private static final int REACH = 120;

    private static final int LEADING_REACH = 32;

    /** A weekday and a month, in any language, have about this many letters. */
    private static final int MAX_LETTERS = 12;

    private static final int SUSPECT_IN_STEP = 3;
    private static final int SUSPECT_IN_A_ROW = 20;

    private final TimeReader reader;
    private final Cursor text;
    private final Doubts doubts;
    private final Place place;

    /** The lines whose date, at a likely place, is shortly after the file's latest time. */
    private int inStep;

    /** The lines with a date since the last one with a time. */
    private int inARow;

    MissedTimes(TimeReader reader, Doubts doubts) {
        this.reader = reader;
        this.doubts = doubts;
        text = reader.text;
        place = new Place(text);
    }

    void sawTime() {
        inARow = 0;
    }

    /** Looks at the reader's line, given the file's form whether the file has had any date, and whether it has a place for its times. */
    void inspect(TimeForm form, boolean hasDates, boolean hasPlace) {
        if (place.isIndented()) {
            return;
        }
        int lead = reader.afterLead();
        int end = endOfLeadingTime(lead);
        // A date that can be read is one after a label or a word.
        if (end > lead && reader.first(form, lead, end) == NONE && reader.first(BuiltInForm.TIME, lead, end) == NONE) {
            doubts.addUnread(text, lead, end);
        } else if (hasDates && !doubts.has(Kind.ELSEWHERE)) {
            int reach = text.get(text.from) == '{' ? text.to : text.from + Math.min(REACH, text.to - text.from);
            long date = reader.first(form, text.from, reach);
            if (date != NONE) {
                countDate(date, hasPlace);
            }
        }
    }

    private void countDate(long date, boolean hasPlace) {
        place.startLine();
        place.moveTo(reader.start, text.at, reader.written.style);
        boolean follows = reader.before == NONE || (date >= reader.before && date - reader.before < PlaceVote.DAY);
        boolean isLikely = follows && place.standing != Place.Standing.MENTIONED;
        inStep += isLikely ? 1 : 0;
        // Such a line may be of the file's own logger, with a space in a thread's name. Above the first time, it may be
        // a banner.
        boolean looksLogged =
                isLikely && hasPlace && !place.isProse && (reader.before != NONE || text.isUpper(text.from + 1));
        if (++inARow >= SUSPECT_IN_A_ROW || inStep >= SUSPECT_IN_STEP || looksLogged) {
            doubts.add(Kind.ELSEWHERE, text, text.from, text.at);
        }
    }

    private boolean endsLabel(int at) {
        return "={\"".indexOf(text.get(at)) >= 0 || (text.get(at) == ':' && text.isLetter(at - 1));
    }

    /** Returns the end of something like {@code 03-17 16:13}, {@code Mai 2 16:13} or {@code 16:13:38} at an index, or that index. */
    private int endOfLeadingTime(int start) {
        int letters = 0;
        int numbers = 0;
        int at = start;
        while (at < text.to && at - start < LEADING_REACH && letters <= MAX_LETTERS && !endsLabel(at)) {
            text.at = at;
            long hour = text.number(3);
            boolean isClock = text.digits > 0 && hour < 25 && text.get(at - 1) != '.' && text.accept(':');
            if (isClock && text.number(3) < 60 && text.digits == 2) {
                boolean hasSeconds = text.accept(':') && text.number(2) >= 0 && text.digits == 2;
                return numbers > 1 || (hasSeconds && (numbers > 0 || at == start)) ? text.at : start;
            }
            numbers += text.isDigit(at) ? 1 : 0;
            letters += text.lettersAt(at);
            at = text.afterToken(at);
        }
        return start;
    }
}
