package dev.algsig.ingest.file;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its reads of many bytes. */
public abstract class BlockStream extends InputStream {
    /** Reads at least one byte, and returns how many, or -1 at the end. It waits for input only while it has none. */
    protected abstract int readSome(byte[] target, int offset, int wanted) throws IOException;

    @Override
    public final int read(byte[] target, int offset, int wanted) throws IOException {
        return wanted == 0 ? 0 : readSome(target, offset, wanted);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
