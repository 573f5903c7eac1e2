package dev.algsig.ingest.format;

import dev.algsig.ingest.file.ByteSource;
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
    Whole whole() {
        return Whole.of(Whole.Shape.FILE, Whole.NOTHING, Whole.NOTHING);
    }

    @Override
    public int openRecords(boolean endsInLineFeed) {
        return 1;
    }
}
