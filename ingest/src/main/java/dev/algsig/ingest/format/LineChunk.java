package dev.algsig.ingest.format;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.Bytes;
import dev.algsig.ingest.time.RecordClock;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Lines just as they were read, with their ends between them. Most chunks of a search have no match, so where each line lies is
 * worked out only when something asks.
 */
public final class LineChunk implements Chunk {
    private final Origin origin;
    private final ByteSource.Lines lines;
    private final MemorySegment data;
    private final long @Nullable [] times;
    private final byte @Nullable [] attachment;
    private volatile int @Nullable [] lineFeeds;

    /** Takes the attachment that every line has, if any. */
    LineChunk(Origin origin, ByteSource.Lines lines, @Nullable RecordClock clock, byte @Nullable [] attachment) {
        this.attachment = attachment;
        this.origin = origin;
        this.lines = lines;
        data = MemorySegment.ofArray(lines.bytes()).asSlice(lines.from(), lines.to() - lines.from());
        times = clock == null ? null : readTimes(clock);
    }

    private long[] readTimes(RecordClock clock) {
        int[] feeds = lineFeeds();
        long[] found = new long[feeds.length];
        for (int line = 0, start = 0; line < feeds.length; start = feeds[line++] + 1) {
            found[line] = clock.ofText(lines.bytes(), lines.from() + start, lines.from() + withoutReturns(feeds[line]));
        }
        return found;
    }

    private int[] lineFeeds() {
        int[] known = lineFeeds;
        if (known == null) {
            known = Bytes.lineFeeds(lines.bytes(), lines.from(), lines.to(), lines.count());
            lineFeeds = known;
        }
        return known;
    }

    /** Returns the number of the first line in its file, from 1. */
    public long firstNumber() {
        return lines.firstNumber();
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public int size() {
        return lines.count();
    }

    @Override
    public MemorySegment data() {
        return data;
    }

    @Override
    public long start(int index) {
        return index == 0 ? 0 : lineFeeds()[index - 1] + 1L;
    }

    @Override
    public long end(int index) {
        return withoutReturns(lineFeeds()[index]);
    }

    /** Returns where a line's text ends, given its LF. Up to two CRs before that belong to the line end. */
    private int withoutReturns(int lineFeed) {
        int end = lineFeed;
        while (end > 0 && lines.bytes()[lines.from() + end - 1] == '\r' && lineFeed - end < 2) {
            end--;
        }
        return end;
    }

    @Override
    public String name(int index) {
        return origin.file() + ":" + (lines.firstNumber() + index);
    }

    @Override
    public long @Nullable [] times() {
        return times;
    }

    @Override
    public @Nullable Batch attachments() {
        return attachment == null ? null : Chunker.pack(Collections.nCopies(size(), attachment));
    }

    @Override
    public Batch batch() {
        int[] feeds = lineFeeds();
        byte[] packed = new byte[lines.to() - lines.from() - feeds.length];
        long[] offsets = new long[feeds.length + 1];
        for (int line = 0, start = 0, filled = 0; line < feeds.length; start = feeds[line++] + 1) {
            int length = withoutReturns(feeds[line]) - start;
            System.arraycopy(lines.bytes(), lines.from() + start, packed, filled, length);
            filled += length;
            offsets[line + 1] = filled;
        }
        return Batch.of(MemorySegment.ofArray(packed), offsets);
    }

    @Override
    public long weight() {
        return data.byteSize() + (long) Long.BYTES * size();
    }
}
