package dev.algsig.cli.input;

import dev.algsig.match.RecordKind;
import java.io.IOException;

/** The records of one file. As a stream it gives the current record, which must be read to its end before the next. */
public abstract class RecordReader extends BlockStream {
    static final int LONGEST_NAME = 1 << 20;

    final ByteSource source;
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

    /** Returns the name of the file, or of the member of an archive. */
    public final String fileName() {
        return source.name();
    }

    /** Tells whether no record can hold a line end. */
    public boolean cutsAtLineEnds() {
        return kind() == RecordKind.SEQUENCE;
    }

    public RecordKind kind() {
        return RecordKind.TEXT;
    }

    /** Reads up to the next record's content, and returns false if there is none. */
    abstract boolean start() throws IOException;

    /** Reads at least one byte of the current record, and returns how many, or -1 at its end. */
    abstract int readContent(byte[] target, int offset, int wanted) throws IOException;

    final void requireShortName(int length, long line) throws IOException {
        if (length > LONGEST_NAME) {
            throw source.malformed(line, "the record's name is too long; the limit is 1 MiB");
        }
    }

    @Override
    final int readSome(byte[] target, int offset, int wanted) throws IOException {
        int count = inRecord ? readContent(target, offset, wanted) : -1;
        inRecord = count >= 0;
        return count;
    }

    @Override
    public final void close() throws IOException {
        source.close();
    }
}
