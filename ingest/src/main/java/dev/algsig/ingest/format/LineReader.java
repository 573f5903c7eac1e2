package dev.algsig.ingest.format;

import dev.algsig.ingest.file.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A record for each line, named {@code path:line}. */
final class LineReader extends RecordReader {
    private long number;
    private long timeBefore;

    /** Whether the file ended within a line, whose time may be cut short too. */
    private boolean unfinished;

    LineReader(ByteSource source) {
        super(source);
    }

    @Override
    boolean start() throws IOException {
        number = source.line();
        timeBefore = lastTime();
        return source.peek(0) >= 0;
    }

    @Override
    public String name() {
        return source.name() + ":" + number;
    }

    @Override
    int readContent(byte[] target, int offset, int wanted) throws IOException {
        unfinished = source.peek(0) < 0;
        return source.readInLine(target, offset, wanted);
    }

    @Override
    public long lastTime() {
        return unfinished ? timeBefore : super.lastTime();
    }

    @Override
    @Nullable
    Chunk nextChunk() throws IOException {
        ByteSource.Lines lines = source.takeLines();
        return lines == null
                ? null
                : new LineChunk(origin(), lines, clock, keepsWhole ? envelope().encode() : null);
    }

    @Override
    Envelope envelope() {
        return Envelope.of(Envelope.Shape.LINE, Envelope.NOTHING, Envelope.NOTHING);
    }

    @Override
    boolean cutsAtLineEnds() {
        return true;
    }

    @Override
    public int openRecords(boolean endsInLineFeed) {
        return endsInLineFeed ? 0 : 1;
    }

    @Override
    public boolean canResume() {
        return source.hasCutAtLineFeeds();
    }
}
