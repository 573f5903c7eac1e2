package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import dev.algsig.ingest.file.Bytes;
import dev.algsig.ingest.time.Doubts.Kind;
import org.jspecify.annotations.Nullable;

/** Finds a record's time in the field that the user has named. If that has several values, the first that is a time counts. */
final class FieldFinder implements TimeFinder, KeyedValues.Receiver {
    private static final int MAX_DASH_BYTES = 3;

    private final TimeReader reader;
    private final Cursor text;
    private final Doubts doubts;

    /** Null if the reader is set to the field's values, one a line, and not to a line that holds them. */
    private final @Nullable KeyedValues values;

    /** How many of the first values each of the reader's forms fits. */
    private final int[] fits;

    private int datedValues;
    private int form;
    private boolean learning;
    private long found;

    /** Takes the field's name if it has to be looked for in lines. */
    FieldFinder(TimeReader reader, Doubts doubts, @Nullable String key) {
        this.reader = reader;
        this.doubts = doubts;
        text = reader.text;
        values = key == null ? null : new KeyedValues(key, this);
        fits = new int[reader.forms.length];
    }

    @Override
    public boolean isSettled() {
        return fits.length == 1 || datedValues >= SAMPLE;
    }

    @Override
    public void learn() {
        learning = true;
        find();
        learning = false;
    }

    @Override
    public long choice() {
        return datedValues == 0 ? 0 : form + 1;
    }

    @Override
    public long find() {
        byte[] bytes = text.bytes;
        int to = text.to;
        found = NONE;
        if (values != null) {
            values.scan(bytes, text.from, to);
        }
        for (int from = text.from, end; values == null && found == NONE && from < to; from = end + 1) {
            end = Bytes.find(bytes, from, to, '\n');
            take(bytes, from, end, /* open= */ false);
        }
        return found;
    }

    @Override
    public boolean take(byte[] bytes, int from, int to, boolean open) {
        text.reset(bytes, from, to);
        text.acceptBlanks();
        int start = text.at;
        if (learning) {
            count(start, open);
            return found != NONE;
        }
        found = read(form, start, open);
        found = found == NONE && form != reader.builtIn() ? read(reader.builtIn(), start, open) : found;
        if (found == NONE && hasDigit(start, open ? Bytes.find(bytes, start, to, ' ') : to)) {
            doubts.addUnread(text, start, to);
        } else if (found != NONE && !open && !reader.written.hasZone() && !isWhole(start)) {
            doubts.add(Kind.PARTLY_READ, text, start, to);
        }
        return found != NONE;
    }

    private void count(int start, boolean open) {
        for (int index = 0; index < fits.length; index++) {
            long time = read(index, start, open);
            fits[index] += time == NONE ? 0 : 1;
            found = time == NONE ? found : time;
        }
        datedValues += found == NONE ? 0 : 1;
        int best = 0;
        for (int index = 1; index < reader.builtIn(); index++) {
            best = fits[index] > fits[best] ? index : best;
        }
        form = fits[best] > 0 ? best : reader.builtIn();
    }

    private long read(int index, int start, boolean open) {
        TimeForm named = reader.forms[index];
        long time = reader.at(named == UnixForm.IN_LINES ? UnixForm.IN_FIELDS : named, start);
        if (index == reader.builtIn()) {
            time = time != NONE ? time : alone(BuiltInForm.DATE, start, open);
            time = time != NONE ? time : alone(UnixForm.IN_FIELDS, start, open);
        }
        return time != NONE || open || named == UnixForm.IN_LINES ? time : reader.first(named, start, text.to);
    }

    /** Reads a form that says too little to be trusted unless it is all of the value. */
    private long alone(TimeForm only, int start, boolean open) {
        long time = reader.at(only, start);
        boolean ends = open ? text.peek() <= ' ' || text.peek() == ',' || text.peek() == '}' : isLast();
        return ends ? time : NONE;
    }

    private boolean isLast() {
        text.acceptBlanks();
        return text.at >= text.to;
    }

    /** Tells whether a value that starts with the time that was just read has only marks after it. */
    private boolean isWhole(int start) {
        for (int at = text.at; reader.start == start && at < text.to; at++) {
            if (text.isLetterOrDigit(at) || text.get(at) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    /** A value without a digit, such as {@code -} or {@code null}, says that there is no time. Other scripts have other digits. */
    private boolean hasDigit(int from, int to) {
        int at = from;
        while (at < to && !text.isDigit(at)) {
            at++;
        }
        return at < to || (to - from > MAX_DASH_BYTES && text.get(from) > 0x7F);
    }

    @Override
    public void finish() {
        if (form > 0 && form == reader.builtIn() && datedValues > 0) {
            doubts.add(Kind.NO_FORMAT_FITS, "");
        }
    }
}
