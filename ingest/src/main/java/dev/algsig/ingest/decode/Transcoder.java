package dev.algsig.ingest.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Text in another encoding, as UTF-8. What precedes a bad byte is still delivered. */
final class Transcoder extends BlockStream {
    private static final int CAPACITY = 16 << 10;

    private final ByteSource source;
    private final CharsetDecoder decoder;
    private final byte[] window = new byte[CAPACITY];
    private final ByteBuffer encoded = ByteBuffer.wrap(window).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(CAPACITY);
    private byte[] ready = {};
    private int delivered;
    private CoderResult state = CoderResult.UNDERFLOW;
    private boolean ended;
    private long line = 1;

    Transcoder(ByteSource source, Charset charset) {
        this.source = source;
        decoder = charset.newDecoder();
    }

    @Override
    protected int readSome(byte[] target, int offset, int wanted) throws IOException {
        while (delivered == ready.length) {
            if (state.isError()) {
                throw source.malformed(
                        line, "this is not valid " + decoder.charset() + ", or is cut off; name the right --encoding");
            }
            if (state.isUnderflow()) {
                if (ended) {
                    return -1;
                }
                fill();
            }
            state = decoder.decode(encoded, chars.clear(), ended);
            ready = chars.flip().toString().getBytes(UTF_8);
            delivered = 0;
            for (byte b : ready) {
                line += b == '\n' ? 1 : 0;
            }
        }
        int count = Math.min(wanted, ready.length - delivered);
        System.arraycopy(ready, delivered, target, offset, count);
        delivered += count;
        return count;
    }

    private void fill() throws IOException {
        encoded.compact();
        int count = source.read(window, encoded.position(), encoded.remaining());
        ended = count < 0;
        encoded.position(encoded.position() + Math.max(0, count)).flip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
