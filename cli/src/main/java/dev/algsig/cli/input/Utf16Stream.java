package dev.algsig.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** The current record of a reader, turned from UTF-8 into the UTF-16LE of a 16-bit store. */
public final class Utf16Stream extends BlockStream {
    private static final int CAPACITY = 8192;

    private final RecordReader records;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer narrow = ByteBuffer.allocate(CAPACITY);
    private final ByteBuffer wide =
            ByteBuffer.allocate(2 * CAPACITY).order(LITTLE_ENDIAN).limit(0);

    public Utf16Stream(RecordReader records) {
        this.records = records;
    }

    @Override
    int readSome(byte[] target, int offset, int wanted) throws IOException {
        while (!wide.hasRemaining()) {
            int count = records.read(narrow.array(), narrow.position(), narrow.remaining());
            if (count < 0 && narrow.position() == 0) {
                return -1;
            }
            CharBuffer chars = wide.clear().asCharBuffer();
            narrow.position(narrow.position() + Math.max(0, count)).flip();
            if (decoder.reset().decode(narrow, chars, count < 0).isError()) {
                throw new IOException(
                        records.name()
                                + ": this is not UTF-8, and a 16-bit store holds only text; give --encoding, or use an 8-bit store");
            }
            narrow.compact();
            wide.limit(2 * chars.position());
        }
        int count = Math.min(wanted, wide.remaining());
        wide.get(target, offset, count);
        return count;
    }
}
