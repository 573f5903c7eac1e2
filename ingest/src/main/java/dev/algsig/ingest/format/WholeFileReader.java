package dev.algsig.ingest.format;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.Bytes;
import dev.algsig.ingest.time.RecordClock;
import java.io.IOException;

/** One record, named by the file's path. */
final class WholeFileReader extends RecordReader {
    private boolean started;

    WholeFileReader(ByteSource source) {
        super(source);
    }

    @Override
    boolean start() {
        boolean first = !started;
        started = true;
        return first;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    int readContent(byte[] target, int offset, int wanted) throws IOException {
        return source.read(target, offset, wanted);
    }

    @Override
    Envelope envelope() {
        return Envelope.of(Envelope.Shape.FILE, Envelope.NOTHING, Envelope.NOTHING);
    }

    @Override
    public int openRecords(boolean endsInLineFeed) {
        return 1;
    }

    /** A file has the time of its first line that has one. */
    @Override
    long time(RecordClock clock, byte[] text, int from, int to) {
        for (int start = from, end; start < to && !clock.lastWasOwn(); start = end + 1) {
            end = Bytes.find(text, start, to, '\n');
            clock.ofText(text, start, end);
        }
        return clock.last();
    }
}
