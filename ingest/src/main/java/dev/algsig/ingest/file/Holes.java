package dev.algsig.ingest.file;

import java.io.IOException;
import java.util.Arrays;

/**
 * Skips the holes in a text. When a log is emptied under a writer that does not append, the writer goes on at its old offset, and all
 * before that reads as NULs. A hole is a run of NULs at the start that text follows, or a very long run anywhere.
 */
public final class Holes {
    /** A line with a run this long never fits in the buffer, so {@link ByteSource#takeLines} need not look for one. */
    public static final int LONG_HOLE = ByteSource.CAPACITY;

    /** UTF-32 and many binary formats start with up to three NULs. */
    private static final int SHORTEST_HOLE = 4;

    private static final int SAMPLE = 64;
    private static final byte[] NULS = new byte[4096];

    private final ByteSource source;
    private boolean hasWarned;

    Holes(ByteSource source) {
        this.source = source;
    }

    /** Skips a hole at the start of a text, for a reader that does not read by lines. */
    public static void skipFirst(ByteSource text) throws IOException {
        new Holes(text).pass(/* inLine= */ false);
    }

    /** Counts the NULs with which the bytes in {@code [from, to)} start. */
    public static int countNuls(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at += NULS.length) {
            int count = Math.min(NULS.length, to - at);
            int other = Arrays.mismatch(bytes, at, at + count, NULS, 0, count);
            if (other >= 0) {
                return at + other - from;
            }
        }
        return to - from;
    }

    /** Tells cheaply of most NULs in binary data that they start no long hole. */
    static boolean mayStart(byte[] bytes, int at, int to) {
        return at + SAMPLE >= to || (bytes[at + 1] == 0 && bytes[at + SAMPLE] == 0);
    }

    /**
     * Skips the NULs that come next if they are a hole, and returns the number of NULs that then come next. Within a line one is left, so
     * that the text on its two sides does not join.
     */
    int pass(boolean inLine) throws IOException {
        int run = 0;
        while (run < LONG_HOLE && source.peek(run) == 0) {
            run += source.nulsArrived(run);
        }
        if (run < LONG_HOLE && (source.line() > 1 || inLine || run < SHORTEST_HOLE || !isTextAt(run))) {
            return run;
        }
        do {
            source.skipArrived(source.nulsArrived(0) - 1);
        } while (source.peek(1) == 0);
        int left = inLine ? 1 : 0;
        source.skipArrived(1 - left);
        if (!hasWarned) {
            hasWarned = true;
            warn(isTextAt(left));
        }
        return left;
    }

    private void warn(boolean isText) {
        String problem = "it has a hole of NUL bytes, as when a log is emptied while it is written, and the hole is"
                + " skipped; to keep it, give --encoding bytes";
        if (isText) {
            source.file().warn(problem);
        } else {
            source.file().warnNotText(problem);
        }
    }

    /** Tells whether a line of text starts some bytes ahead. Escapes and tabs are text, and other control characters are not. */
    private boolean isTextAt(int ahead) throws IOException {
        for (int at = ahead, next; at < ahead + SAMPLE && (next = source.peek(at)) >= 0 && next != '\n'; at++) {
            if (next < ' ' && next != '\t' && next != '\r' && next != 0x1B) {
                return false;
            }
        }
        return true;
    }
}
