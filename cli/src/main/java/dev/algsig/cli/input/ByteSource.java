package dev.algsig.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;

/** A buffered input that is read by lines of any length, and knows which line it is on. */
public final class ByteSource implements Closeable {
    /** What to do before waiting for more input, such as printing the matches so far. */
    public interface Idle {
        void run() throws IOException;
    }

    public static final Idle NEVER_IDLE = () -> {};

    /** {@link #peek} sees less far ahead than this. */
    static final int CAPACITY = 64 << 10;

    private final String name;
    private final InputStream input;
    private final Idle idle;
    private final byte[] buffer = new byte[CAPACITY];
    private int position;
    private int limit;
    private boolean ended;
    private long line = 1;

    ByteSource(String name, InputStream input, Idle idle) {
        this.name = name;
        this.input = input;
        this.idle = idle;
    }

    String name() {
        return name;
    }

    /** Returns the number of the line that the next byte is on. */
    long line() {
        return line;
    }

    /** Returns the byte so far ahead of the next one, or -1 if the input ends before it. */
    int peek(int ahead) throws IOException {
        while (position + ahead >= limit) {
            if (!fill()) {
                return -1;
            }
        }
        return buffer[position + ahead] & 0xFF;
    }

    private boolean fill() throws IOException {
        if (ended) {
            return false;
        }
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        if (mayWait()) {
            idle.run();
        }
        try {
            int count = input.read(buffer, limit, buffer.length - limit);
            ended = count < 0;
            limit += Math.max(0, count);
            return !ended;
        } catch (IOException e) {
            throw new FileSystemException(name, null, e.getMessage());
        }
    }

    private boolean mayWait() {
        try {
            return input.available() == 0;
        } catch (IOException _) {
            return true;
        }
    }

    void skipByteOrderMark() throws IOException {
        if (peek(0) == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
            position += 3;
        }
    }

    /** Reads some bytes, line ends among them, and returns how many, or -1 at the end. */
    int read(byte[] target, int offset, int wanted) throws IOException {
        if (peek(0) < 0) {
            return -1;
        }
        return take(target, offset, Math.min(wanted, limit - position));
    }

    /** Reads some bytes of the current line, and returns how many. At its end it skips LF or CRLF, and returns -1. */
    int readInLine(byte[] target, int offset, int wanted) throws IOException {
        int ending = peek(0) == '\r' ? 1 : 0;
        int next = peek(ending);
        if (next == '\n' || next < 0) {
            position += next < 0 ? ending : ending + 1;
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

    private int take(byte[] target, int offset, int count) {
        System.arraycopy(buffer, position, target, offset, count);
        position += count;
        return count;
    }

    /** Returns the error for malformed input on the current line. */
    IOException malformed(String problem) {
        return new IOException(name + ":" + line + ": " + problem);
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
