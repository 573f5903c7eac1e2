package dev.algsig.segment.write;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.index.TextBlock;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Cuts records into blocks as their bytes arrive. A block ends at the last record that fits. A record that does not fit in a block
 * of its own is cut into pieces, and no other record shares a block with those.
 */
final class BlockCutter {
    /** Receives the blocks in order. */
    interface Sink {
        void accept(TextBlock block) throws IOException;
    }

    private static final int[] NO_ENDS = {};

    private final Sink sink;
    private final byte[] text = new byte[TextBlock.MAX_BYTES];
    private final int[] ends = new int[TextBlock.MAX_RECORDS];
    private int filled;
    private int records;
    private boolean inLongRecord;

    BlockCutter(Sink sink) {
        this.sink = sink;
    }

    /** Adds the bytes in {@code [from, to)} to the current record. */
    void append(MemorySegment bytes, long from, long to) throws IOException {
        while (from < to) {
            if (filled == text.length && records > 0) {
                flush();
            }
            if (filled == text.length) {
                sink.accept(new TextBlock(text.clone(), NO_ENDS, true));
                filled = 0;
                inLongRecord = true;
            }
            int count = (int) Math.min(to - from, text.length - filled);
            MemorySegment.copy(bytes, JAVA_BYTE, from, text, filled, count);
            filled += count;
            from += count;
        }
    }

    void endRecord() throws IOException {
        if (inLongRecord) {
            sink.accept(new TextBlock(Arrays.copyOf(text, filled), NO_ENDS, false));
            filled = 0;
            inLongRecord = false;
        } else {
            ends[records++] = filled;
            if (records == ends.length) {
                flush();
            }
        }
    }

    /**
     * Adds whole records that lie end to end, and copies as many at once as fit.
     *
     * @param offsets gives where each record from {@code first} to {@code end} starts in the bytes
     */
    void addAll(MemorySegment bytes, IntToLongFunction offsets, int first, int end) throws IOException {
        while (first < end) {
            long origin = offsets.applyAsLong(first);
            int taken = first;
            while (taken < end
                    && records < ends.length - 1
                    && offsets.applyAsLong(taken + 1) - origin <= text.length - filled) {
                ends[records++] = filled + (int) (offsets.applyAsLong(++taken) - origin);
            }
            // The next record, if there is one, fills the block or does not fit.
            first = Math.min(taken + 1, end);
            append(bytes, origin, offsets.applyAsLong(first));
            if (taken < end) {
                endRecord();
            }
        }
    }

    /** Passes on the records that have ended, if there are any, as a block. */
    void flush() throws IOException {
        if (records > 0) {
            int end = ends[records - 1];
            sink.accept(new TextBlock(Arrays.copyOf(text, end), Arrays.copyOf(ends, records), false));
            System.arraycopy(text, end, text, 0, filled - end);
            filled -= end;
            records = 0;
        }
    }
}
