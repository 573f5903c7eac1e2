package dev.algsig.ingest.feed;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** A record, turned from UTF-8 into the UTF-16LE of a 16-bit store. */
final class Utf16Stream extends BlockStream {
    private static final int MAX_CAPACITY = 8192;

    private final String name;
    private final InputStream record;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer narrow;
    private final ByteBuffer wide;

    /** Takes the number of bytes to expect, so that a short record costs only small buffers. */
    Utf16Stream(String name, InputStream record, long expectedBytes) {
        this.name = name;
        this.record = record;
        narrow = ByteBuffer.allocate(Math.clamp(expectedBytes, Long.BYTES, MAX_CAPACITY));
        wide = ByteBuffer.allocate(2 * narrow.capacity()).order(LITTLE_ENDIAN).limit(0);
    }

    @Override
    protected int readSome(byte[] target, int offset, int wanted) throws IOException {
        while (!wide.hasRemaining()) {
            int count = record.read(narrow.array(), narrow.position(), narrow.remaining());
            if (count < 0 && narrow.position() == 0) {
                return -1;
            }
            CharBuffer chars = wide.clear().asCharBuffer();
            narrow.position(narrow.position() + Math.max(0, count)).flip();
            if (decoder.reset().decode(narrow, chars, count < 0).isError()) {
                throw new IOException(
                        name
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
