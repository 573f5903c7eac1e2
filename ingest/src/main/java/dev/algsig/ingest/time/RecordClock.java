package dev.algsig.ingest.time;

import static dev.algsig.search.Times.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.Bytes;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.search.Times;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives the records of one file their times, in order. A record without a time takes that of the one before. */
public final class RecordClock {
    private final InputFile file;
    private final TimeParser parser;
    private final @Nullable String field;
    private final byte[] key;
    private long last;
    private boolean asked;

    /** Takes the time of the record before the first, which is {@link Times#NONE} unless the file is read from its middle. */
    public RecordClock(Timing timing, InputFile file, long before) throws IOException {
        last = before;
        this.file = file;
        field = timing.field();
        key = field == null ? new byte[0] : field.getBytes(UTF_8);
        parser = new TimeParser(new LocalTimes(timing.zone(), file.modified()));
    }

    /** Returns the latest record's time, or {@link Times#NONE}. */
    public long last() {
        return last;
    }

    /** Returns the time of the next record, given its text. */
    public long ofText(byte[] text, int from, int to) {
        return next(field == null ? parser.find(text, from, to) : ofKey(text, from, to));
    }

    /** Returns the time of the next row, given the value of its time field or, if none is named, all its values. */
    public long ofRow(@Nullable String value) {
        byte[] text = value == null ? new byte[0] : value.getBytes(UTF_8);
        return next(field == null ? parser.find(text, 0, text.length) : parser.parseValue(text, 0, text.length));
    }

    private long next(long found) {
        asked = true;
        last = found != NONE ? found : last;
        return last;
    }

    /** Finds the field in a line that is not parsed, as {@code "key": value} or {@code key=value}. */
    private long ofKey(byte[] text, int from, int to) {
        for (int at = from, end; (end = at + key.length) < to; at++) {
            if (text[at] != key[0] || !Arrays.equals(text, at, end, key, 0, key.length)) {
                continue;
            }
            int before = at == from ? ' ' : text[at - 1];
            int mark = before == '"' && text[end] == '"' ? skipSpaces(text, end + 1, to) : end;
            if (mark < to && (mark > end ? text[mark] == ':' : before == ' ' && text[mark] == '=')) {
                return ofValue(text, skipSpaces(text, mark + 1, to), to);
            }
        }
        return NONE;
    }

    private long ofValue(byte[] text, int from, int to) {
        if (from < to && text[from] == '"') {
            return parser.parseValue(text, from + 1, Bytes.find(text, from + 1, to, '"'));
        }
        int end = from;
        while (end < to && text[end] != ' ' && text[end] != ',' && text[end] != '}') {
            end++;
        }
        return parser.parseValue(text, from, end);
    }

    private static int skipSpaces(byte[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] == ' ') {
            at++;
        }
        return at;
    }

    /** Warns, at the file's end, of times that could not be read. */
    public void report() {
        if (parser.ambiguous() != null) {
            file.warn("the date " + parser.ambiguous()
                    + " is ambiguous, so times like it are not read; write the year first, as in 2024-01-31");
        } else if (asked && last == NONE) {
            file.warn("no time was found" + (field == null ? "" : " in the field '" + field + "'")
                    + ", so no range of times has its records; times are read as ISO 8601, syslog and Apache write them"
                    + (field == null ? ", and Unix times with --time-field" : ", and as Unix times"));
        }
    }
}
