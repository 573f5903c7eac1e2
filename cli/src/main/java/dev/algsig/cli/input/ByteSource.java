package dev.algsig.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A buffered input that is read by lines of any length, and knows which line it is on. */
@SuppressWarnings("InputStreamSlowMultibyteRead") // BlockStream has that read.
public final class ByteSource extends BlockStream {
    /** What to do before waiting for more input, such as printing the matches so far. */
    public interface Idle {
        void run() throws IOException;
    }

    public static final Idle NEVER_IDLE = () -> {};

    private static final int CAPACITY = 64 << 10;

    private final InputFile file;
    private final InputStream input;
    private byte[] buffer = new byte[CAPACITY];
    private int position;
    private int limit;
    private boolean ended;
    private long line = 1;
    private boolean returnEndsLines;
    private boolean lineEndsKnown;
    private boolean warnedOfLineEnds;

    ByteSource(InputFile file, InputStream input) {
        this.file = file;
        this.input = input;
    }

    String name() {
        return file.name();
    }

    InputFile file() {
        return file;
    }

    /** Returns the number of the line that the next byte is on. Only the methods that read by lines count them. */
    long line() {
        return line;
    }

    /** Returns the byte so far ahead of the next one, or -1 if the input ends before it. The buffer grows to hold it. */
    int peek(int ahead) throws IOException {
        while (position + ahead >= limit) {
            if (!fill()) {
                return -1;
            }
        }
        return buffer[position + ahead] & 0xFF;
    }

    /** Returns the number of bytes that can be read without waiting. */
    int arrived() {
        return limit - position;
    }

    /** Returns at most so many of the bytes that have arrived, without consuming them. */
    byte[] peekArrived(int most) {
        return Arrays.copyOfRange(buffer, position, position + Math.min(most, arrived()));
    }

    /** Tells whether these bytes come next, and waits for no more input than it takes to know. */
    boolean startsWith(int... bytes) throws IOException {
        for (int i = 0; i < bytes.length; i++) {
            if (peek(i) != bytes[i]) {
                return false;
            }
        }
        return true;
    }

    /** Does the same for text that has a char for each byte. */
    boolean startsWith(String bytes) throws IOException {
        for (int i = 0; i < bytes.length(); i++) {
            if (peek(i) != bytes.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Consumes these bytes, if they come next. */
    boolean accept(int... bytes) throws IOException {
        boolean next = startsWith(bytes);
        position += next ? bytes.length : 0;
        return next;
    }

    boolean acceptByteOrderMark() throws IOException {
        return peek(0) == 0xEF && accept(0xEF, 0xBB, 0xBF);
    }

    private boolean fill() throws IOException {
        if (ended) {
            return false;
        }
        if (position > 0) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
        } else if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        int count = input.read(buffer, limit, buffer.length - limit);
        ended = count < 0;
        limit += Math.max(0, count);
        return !ended;
    }

    @Override
    int readSome(byte[] target, int offset, int wanted) throws IOException {
        return peek(0) < 0 ? -1 : take(target, offset, Math.min(wanted, limit - position));
    }

    @Override
    public int read() throws IOException {
        return peek(0) < 0 ? -1 : buffer[position++] & 0xFF;
    }

    /** Reads some bytes of the current line, and returns how many. At its end it skips the line end, and returns -1. */
    int readInLine(byte[] target, int offset, int wanted) throws IOException {
        int ending = lineEnd();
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
        int end = position + 1;
        for (int most = position + Math.min(wanted, limit - position); end < most; end++) {
            if (buffer[end] == '\n' || buffer[end] == '\r') {
                break;
            }
        }
        return take(target, offset, end - position);
    }

    /** Reads the rest of the line with its end, which is LF, CR LF or CR alone, as the parsers of tables and JSON count. */
    byte[] readRawLine() throws IOException {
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
        for (int at = 0; at < CAPACITY && peek(at) >= 0; at++) {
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
    InputException malformed(String problem) {
        return malformed(line, problem);
    }

    InputException malformed(long onLine, String problem) {
        return new InputException(name() + ":" + onLine, problem);
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
