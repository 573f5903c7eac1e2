package dev.algsig.ingest.format;

import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.time.RecordClock;
import dev.algsig.match.RecordKind;
import dev.algsig.source.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of one file. As a stream it gives the current record, which must be read to its end before the next. */
public abstract class RecordReader extends BlockStream {
    static final int MAX_NAME_BYTES = 1 << 20;

    final ByteSource source;
    /** Null unless times are read. */
    @Nullable
    RecordClock clock;

    boolean keepsWhole;

    private boolean inRecord;

    RecordReader(ByteSource source) {
        this.source = source;
    }

    /** Moves to the next record, and returns false if there is none. */
    public final boolean next() throws IOException {
        inRecord = start();
        return inRecord;
    }

    public abstract String name();

    final Chunk.Origin origin() {
        return new Chunk.Origin(source.name(), kind(), cutsAtLineEnds());
    }

    /** Returns many of the next records at once, or null if the next must be read by itself. */
    @Nullable
    Chunk nextChunk() throws IOException {
        return null;
    }

    /** Returns the current record's time, given its text or the start of that. */
    long time(RecordClock clock, byte[] text, int from, int to) {
        return clock.ofText(text, from, to);
    }

    /** Returns the rest of the current record, if it {@link #keepsWhole}. */
    abstract Envelope envelope();

    /** Tells whether {@link #envelope} is complete only once the record has been read. */
    boolean learnsWholeLast() {
        return false;
    }

    /** Tells whether no record can hold a line end. */
    boolean cutsAtLineEnds() {
        return kind() == RecordKind.SEQUENCE;
    }

    /** Returns how many of the last records could change if the file grew, given whether it ends in a line feed. */
    public int openRecords(boolean endsInLineFeed) {
        return 0;
    }

    /** Tells whether each record is a line that ends at a line feed, so that reading can start again after any of those. */
    public boolean canResume() {
        return false;
    }

    /** Returns the time of the latest record that is finished, or {@link Times#NONE}. */
    public long lastTime() {
        return clock == null ? Times.NONE : clock.last();
    }

    RecordKind kind() {
        return RecordKind.TEXT;
    }

    /** Reads up to the next record's content, and returns false if there is none. */
    abstract boolean start() throws IOException;

    /** Reads at least one byte of the current record, and returns how many, or -1 at its end. */
    abstract int readContent(byte[] target, int offset, int wanted) throws IOException;

    final void requireShortName(int length, long line) throws IOException {
        if (length > MAX_NAME_BYTES) {
            throw source.malformed(line, "the record's name is too long; the limit is 1 MiB");
        }
    }

    @Override
    protected final int readSome(byte[] target, int offset, int wanted) throws IOException {
        int count = inRecord ? readContent(target, offset, wanted) : -1;
        inRecord = count >= 0;
        return count;
    }

    @Override
    public final void close() throws IOException {
        source.close();
    }
}
