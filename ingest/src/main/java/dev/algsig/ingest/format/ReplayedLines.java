package dev.algsig.ingest.format;

import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Feeds a parser one line at a time, and keeps the lines of the row that it is reading. If that row turns out to be bad, a
 * new parser can start on the line after the row's first.
 */
final class ReplayedLines extends BlockStream {
    private final ByteSource source;
    private final Deque<byte[]> kept = new ArrayDeque<>();
    private final Deque<byte[]> pending = new ArrayDeque<>();
    private long firstKept;
    private ByteBuffer current = ByteBuffer.allocate(0);

    /** Starts at the source's position, which is on the line with this number. */
    ReplayedLines(ByteSource source, long line) {
        this.source = source;
        firstKept = line;
    }

    void forgetBefore(long line) {
        for (; firstKept < line && !kept.isEmpty(); firstKept++) {
            kept.removeFirst();
        }
    }

    /** Returns some of the lines that have been read, and forgets those before them. */
    byte[] lines(long first, int count) {
        forgetBefore(first);
        if (count == 1) {
            return kept.getFirst();
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        kept.stream().limit(count).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    /** Goes back to the start of the line after this one, and returns the number of the line that comes next. */
    long resumeAfter(long line) {
        forgetBefore(Math.max(line, firstKept) + 1);
        while (!kept.isEmpty()) {
            pending.addFirst(kept.removeLast());
        }
        current = ByteBuffer.allocate(0);
        return firstKept;
    }

    @Override
    protected int readSome(byte[] target, int offset, int wanted) throws IOException {
        if (!current.hasRemaining()) {
            byte[] line = pending.isEmpty() ? source.readRawLine() : pending.removeFirst();
            if (line.length == 0) {
                return -1;
            }
            kept.addLast(line);
            current = ByteBuffer.wrap(line);
        }
        int count = Math.min(wanted, current.remaining());
        current.get(target, offset, count);
        return count;
    }
}
