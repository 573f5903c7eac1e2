package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.Bytes;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.time.Doubts.Kind;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Gives the records of one file their times, in order. A record without a time takes that of the one before.
 *
 * <p>It learns where the file has its times from the first 50 records that have a date. It {@linkplain #preview looks ahead} at those that
 * have arrived, but never waits for more, so in a pipe or a young log it learns as it goes. If that changes its mind, the file gets a
 * warning. All else that it knows is the last time, so it can {@linkplain #resume resume} at any line.
 */
public final class RecordClock {
    /** Only this much of a record is learnt from, and of a file is looked ahead at. */
    private static final int SAMPLE_BYTES = 64 << 10;

    /** A file's start is read again up to here, if it has so few dates. */
    private static final int MAX_RESUMED_BYTES = 4 << 20;

    private final @Nullable String field;
    private final TimeReader reader;
    private final TimeFinder finder;
    private final Doubts doubts = new Doubts();

    /** Null if the records are parsed, and so are no lines. */
    private final @Nullable SpreadObjects spread;

    /** The number of the next record, and that of the last one that has been learnt from. Both count from 1. */
    private long next = 1;

    private long learnt;

    /** The finder's choice when the latest record got its time. */
    private long usedChoice;

    private long last = NONE;
    private boolean lastWasOwn;
    private boolean resumed;

    /**
     * @param modified when the file was last written, which gives the year of dates without one, or null if it is being written now
     * @param parsed whether it is given the values of the time field, and not lines in which it has to look for that field
     */
    public RecordClock(Timing timing, @Nullable Instant modified, boolean parsed) {
        field = timing.field();
        reader = new TimeReader(timing, modified);
        spread = parsed ? null : new SpreadObjects();
        finder = field == null
                ? new PlaceFinder(reader, doubts)
                : new FieldFinder(reader, doubts, parsed ? null : field);
    }

    /** Learns from the whole lines that have arrived at a file's start, and consumes none. */
    public void preview(ByteSource start) throws IOException {
        byte[] head = start.peek(0) < 0 || finder.isSettled() ? new byte[0] : start.peekArrived(SAMPLE_BYTES);
        for (int from = 0, end;
                !finder.isSettled() && (end = Bytes.find(head, from, head.length, '\n')) < head.length;
                from = end + 1) {
            learn(learnt + 1, head, from, end > from && head[end - 1] == '\r' ? end - 1 : end);
        }
    }

    /** Tells whether {@link #resume} needs to see the file's start. */
    public boolean learns() {
        return !finder.isSettled();
    }

    /** Goes on at a line, given its number and the time of the line before. */
    public void resume(long line, long before) {
        resumed = true;
        next = line;
        last = before;
    }

    /** Learns from the start of a file that has been {@linkplain #resume resumed}, just as when it was read from there. */
    public void relearn(ByteSource start) throws IOException {
        preview(start);
        byte[] line = new byte[SAMPLE_BYTES];
        byte[] rest = new byte[SAMPLE_BYTES];
        long budget = MAX_RESUMED_BYTES;
        for (long number = 1; number < next && !finder.isSettled() && budget > 0 && start.peek(0) >= 0; number++) {
            int length = 0;
            for (int count; budget > 0 && (count = start.readInLine(rest, 0, rest.length)) >= 0; budget -= count) {
                int kept = Math.min(count, line.length - length);
                System.arraycopy(rest, 0, line, length, kept);
                length += kept;
            }
            learn(number, line, 0, length);
        }
    }

    private void learn(long number, byte[] text, int from, int to) {
        if (number > learnt) {
            learnt = number;
            reader.text.reset(text, from, from + Math.min(to - from, SAMPLE_BYTES));
            finder.learn();
            // If the file is resumed, this is how its stored lines were read.
            usedChoice = number < next ? finder.choice() : usedChoice;
        }
    }

    /** Returns the time of the next record, given its line or row. If the clock takes parsed values, that is the field's, one a line. */
    public long ofText(byte[] text, int from, int to) {
        if (!finder.isSettled()) {
            learn(next, text, from, to);
        }
        long choice = finder.choice();
        if (choice != usedChoice) {
            if (usedChoice != 0) {
                doubts.add(Kind.MISLED, "");
            }
            usedChoice = choice;
        }
        next++;
        reader.before = last;
        reader.text.reset(text, from, to);
        boolean isInObject = spread != null && spread.isInner(reader.text);
        long own = finder.find();
        lastWasOwn = own != NONE;
        if (lastWasOwn) {
            last = own;
            if (isInObject) {
                doubts.add(Kind.SPREAD, reader.text, reader.text.from, reader.text.to);
            }
            if (reader.written.hasUnreadZone) {
                doubts.add(Kind.ZONE, reader.text, reader.start, Math.min(reader.text.to, reader.text.at + 8));
            }
        }
        return last;
    }

    /** Returns the latest record's time, or {@link Times#NONE}. */
    public long last() {
        return last;
    }

    /** Tells whether the latest record has the file's time itself, as the first line of an event does and its stack trace does not. */
    public boolean lastWasOwn() {
        return lastWasOwn;
    }

    /** Warns, at the file's end, of times that may be wrong or missing. */
    public void report(InputFile file) {
        finder.finish();
        if (next > 1 && last == NONE && !doubts.has(Kind.AMBIGUOUS)) {
            file.warn("no time was found" + (field == null ? "" : " in the field '" + field + "'")
                    + ", so no range of times has its records; give a --time-format that fits them, such as 'dd/MM/yyyy HH:mm:ss' or unix"
                    + (field == null ? ", or --time-field" : ""));
        } else {
            doubts.report(file, /* examples= */ !resumed);
        }
    }
}
