package dev.algsig.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A buffered input that is read by lines of any length, and knows which line it is on. Lines of text leave out {@link Holes}. */
@SuppressWarnings("InputStreamSlowMultibyteRead") // BlockStream has that read.
public final class ByteSource extends BlockStream {
    /** The bytes in {@code [from, to)}: {@code count} lines that each end in LF, of which the first has this number. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Lines(byte[] bytes, int from, int to, long firstNumber, int count) {}

    /** Sees each byte once, before any reader does. A negative count is the end. */
    public interface Tap {
        void accept(byte[] bytes, int offset, int count) throws IOException;
    }

    static final int CAPACITY = 128 << 10;

    /** A file that has no LF within this many bytes of its first CR has lines that end in CR alone. */
    private static final int LINE_END_SAMPLE = 64 << 10;

    private final InputFile file;
    private final InputStream input;
    private @Nullable Utf8Watch watch;
    private @Nullable Tap tap;
    private boolean mayGrow;
    private byte[] buffer;

    /** Whether {@link #takeLines} has given away part of the buffer, which then must never be overwritten. */
    private boolean shared;

    /** The bytes after {@link #limit} that were read before the {@link #watch} began, and that it has yet to see. */
    private int unwatched;

    private int position;
    private int limit;
    private boolean ended;
    private long line = 1;
    private boolean returnEndsLines;
    private boolean lineEndsKnown;
    private boolean warnedOfLineEnds;
    private @Nullable Holes holes;
    private boolean inLine;

    public ByteSource(InputFile file, InputStream input) {
        this(file, input, CAPACITY);
    }

    /** Takes the number of bytes to expect, so that each of many small files costs only a small buffer. */
    public ByteSource(InputFile file, InputStream input, long expectedBytes) {
        this.file = file;
        this.input = input;
        // One byte more leaves room for the read that finds the end.
        buffer = new byte[Math.clamp(expectedBytes + 1, 1, CAPACITY)];
    }

    /** Takes the bytes from here on for text: it warns if they are not UTF-8, and its lines leave out holes. Returns this source. */
    public ByteSource watchingUtf8() {
        holes = file.isWhole() ? null : new Holes(this);
        watch = new Utf8Watch(file);
        unwatched = limit - position;
        limit = position;
        return this;
    }

    /** Keeps every NUL in the lines, as a list of patterns must. Returns this source. */
    public ByteSource keepingHoles() {
        holes = null;
        return this;
    }

    /** Shows the bytes from here on to a tap. With {@code mayGrow}, an unfinished last row is no error, since a later run reads it. */
    public void tap(Tap tap, boolean mayGrow) throws IOException {
        this.tap = tap;
        this.mayGrow = mayGrow;
        tap.accept(buffer, position, limit + unwatched - position);
        if (ended) {
            tap.accept(buffer, 0, -1);
        }
    }

    public boolean mayGrow() {
        return mayGrow;
    }

    /** Skips to the start of a line, given the bytes before it and its number. */
    public void skipToLine(long bytes, long number) throws IOException {
        for (long left = bytes; left > 0 && peek(0) >= 0; ) {
            int count = (int) Math.min(left, arrived());
            position += count;
            left -= count;
        }
        line = number;
    }

    /** Tells whether lines have been read, and were cut at LF. Reading can then start again after any LF. */
    public boolean hasCutAtLineFeeds() {
        return line > 1 && !returnEndsLines;
    }

    public String name() {
        return file.name();
    }

    public InputFile file() {
        return file;
    }

    /** Returns the number of the line that the next byte is on. Only the methods that read by lines count them. */
    public long line() {
        return line;
    }

    /** Returns the byte that lies {@code ahead} bytes after the next one, or -1 if the input ends before it. The buffer grows to hold it. */
    public int peek(int ahead) throws IOException {
        while (position + ahead >= limit) {
            if (!fill()) {
                return -1;
            }
        }
        return buffer[position + ahead] & 0xFF;
    }

    /** Returns the number of bytes that can be read without waiting. */
    public int arrived() {
        return limit - position;
    }

    /** Returns up to {@code max} of the bytes that have arrived, without consuming them. */
    public byte[] peekArrived(int max) {
        return Arrays.copyOfRange(buffer, position, position + Math.min(max, arrived()));
    }

    /** Returns how far ahead the first of a character lies, among the bytes in {@code [from, to)} that have arrived, or -1. */
    public int findArrived(char ascii, int from, int to) {
        int end = position + Math.min(to, arrived());
        int found = Bytes.find(buffer, position + from, end, ascii);
        return found < end ? found - position : -1;
    }

    /** Tells whether these bytes come next, and waits for no more input than it takes to know. */
    public boolean startsWith(int... bytes) throws IOException {
        for (int i = 0; i < bytes.length; i++) {
            if (peek(i) != bytes[i]) {
                return false;
            }
        }
        return true;
    }

    /** Does the same for text that has a char for each byte. */
    public boolean startsWith(String bytes) throws IOException {
        for (int i = 0; i < bytes.length(); i++) {
            if (peek(i) != bytes.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Consumes these bytes, if they come next. */
    public boolean accept(int... bytes) throws IOException {
        boolean next = startsWith(bytes);
        position += next ? bytes.length : 0;
        return next;
    }

    public boolean acceptByteOrderMark() throws IOException {
        return peek(0) == 0xEF && accept(0xEF, 0xBB, 0xBF);
    }

    private boolean fill() throws IOException {
        int count = unwatched;
        unwatched = 0;
        if (count == 0 && !ended) {
            makeRoom();
            count = input.read(buffer, limit, buffer.length - limit);
            ended = count < 0;
            if (tap != null) {
                tap.accept(buffer, limit, count);
            }
        } else if (count == 0) {
            count = -1;
        }
        if (watch != null) {
            watch.check(buffer, limit, count);
        }
        limit += Math.max(0, count);
        return count >= 0;
    }

    private void makeRoom() {
        if (limit < buffer.length && (shared || position == 0)) {
            return;
        }
        int kept = limit - position;
        int capacity = Math.max(CAPACITY, kept == buffer.length ? 2 * kept : kept + 1);
        byte[] next = shared || capacity > buffer.length ? new byte[capacity] : buffer;
        System.arraycopy(buffer, position, next, 0, kept);
        buffer = next;
        shared = false;
        position = 0;
        limit = kept;
    }

    /**
     * Consumes the whole lines that have arrived, and waits for input only if there is none. The result views the buffer, and stays
     * valid. It is null where the next line must be read by {@link #readInLine}: that line is very long, may start with a hole, or does not end in LF.
     */
    public @Nullable Lines takeLines() throws IOException {
        if (line == 1 && holes != null && peek(0) == 0) {
            return null;
        }
        // Only readInLine can tell whether CR alone ends this file's lines.
        int reach = returnEndsLines ? 0 : line == 1 ? LINE_END_SAMPLE : CAPACITY - 1;
        for (int searched = 0; searched < reach && peek(searched) >= 0; ) {
            int to = position + Math.min(reach, arrived());
            if (Bytes.find(buffer, position + searched, to, '\n') < to) {
                int end = position + Math.min(CAPACITY, arrived());
                while (buffer[end - 1] != '\n') {
                    end--;
                }
                Lines lines = new Lines(buffer, position, end, line, Bytes.countLineFeeds(buffer, position, end));
                line += lines.count();
                position = end;
                shared = true;
                return lines;
            }
            searched = to - position;
        }
        return null;
    }

    @Override
    protected int readSome(byte[] target, int offset, int wanted) throws IOException {
        return peek(0) < 0 ? -1 : take(target, offset, Math.min(wanted, limit - position));
    }

    @Override
    public int read() throws IOException {
        return peek(0) < 0 ? -1 : buffer[position++] & 0xFF;
    }

    /** Reads some bytes of the current line, and returns how many. At its end it skips the line end, and returns -1. */
    public int readInLine(byte[] target, int offset, int wanted) throws IOException {
        int nuls = holes != null && peek(0) == 0 ? holes.pass(inLine) : 0;
        int ending = nuls > 0 ? -1 : lineEnd();
        inLine = ending < 0;
        if (ending >= 0) {
            if (returnEndsLines && ending > 0 && buffer[position + ending - 1] == '\n' && !warnedOfLineEnds) {
                warnedOfLineEnds = true;
                file.warn(
                        line,
                        "this line ends in LF, but those above were cut at each CR; if CR is data here, give --format files");
            }
            position += ending;
            line++;
            return -1;
        }
        int end = position + Math.clamp(nuls, 1, wanted);
        for (int most = position + Math.min(wanted, limit - position); end < most; end++) {
            byte next = buffer[end];
            if (next <= '\r'
                    && (next == '\n'
                            || next == '\r'
                            || (next == 0 && holes != null && Holes.mayStart(buffer, end, limit)))) {
                break;
            }
        }
        return take(target, offset, end - position);
    }

    /** Counts the NULs that come next from some bytes ahead on, among those that have arrived. */
    int nulsArrived(int ahead) {
        return Holes.countNuls(buffer, position + ahead, limit);
    }

    void skipArrived(int count) {
        position += count;
    }

    /** Reads the rest of the line with its end, which is LF, CR LF or CR alone, as the parsers of tables and JSON count. */
    public byte[] readRawLine() throws IOException {
        int length = 0;
        for (int next = 0; next != '\n' && (next != '\r' || peek(length) == '\n') && peek(length) >= 0; ) {
            next = peek(length++);
        }
        return readNBytes(length);
    }

    /** Returns the length of the line end that comes next, or -1 if the line goes on. */
    private int lineEnd() throws IOException {
        int next = peek(0);
        if (next != '\r') {
            return next == '\n' ? 1 : next < 0 ? 0 : -1;
        }
        // CR CR LF is what a Windows program makes of text that had CR LF already.
        int returns = peek(1) == '\r' && peek(2) == '\n' ? 2 : 1;
        if (peek(returns) == '\n' || peek(returns) < 0) {
            return peek(returns) < 0 ? returns : returns + 1;
        }
        if (!lineEndsKnown) {
            lineEndsKnown = true;
            returnEndsLines = line == 1 && isTextWithoutLineFeeds();
        }
        return returnEndsLines ? 1 : -1;
    }

    private boolean isTextWithoutLineFeeds() throws IOException {
        for (int at = 0; at < LINE_END_SAMPLE && peek(at) >= 0; at++) {
            if (peek(at) == '\n' || peek(at) == 0) {
                return false;
            }
        }
        return true;
    }

    private int take(byte[] target, int offset, int count) {
        System.arraycopy(buffer, position, target, offset, count);
        position += count;
        return count;
    }

    /** Returns the error for malformed input on the current line. */
    public InputException malformed(String problem) {
        return malformed(line, problem);
    }

    public InputException malformed(long onLine, String problem) {
        return new InputException(name() + ":" + onLine, problem);
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
