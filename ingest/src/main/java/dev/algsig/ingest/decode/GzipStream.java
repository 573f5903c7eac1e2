package dev.algsig.ingest.decode;

import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The members of a gzip file (RFC 1952), inflated by zlib. The JDK's stream takes a damaged or cut-off later header for
 * the end of the file, and that of Commons Compress holds data back until a pipe has filled the caller's buffer.
 */
final class GzipStream extends BlockStream {
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED = 0xE0;

    private final ByteSource source;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();

    /** The bytes that the inflater has been shown. They stay in the source until it is known how many it used. */
    private int lent;

    private boolean inMember;
    private boolean started;
    private boolean ended;
    private boolean bgzip;

    GzipStream(ByteSource source) {
        this.source = source;
    }

    @Override
    protected int readSome(byte[] target, int offset, int wanted) throws IOException {
        while (inMember || startMember()) {
            int count = inflate(target, offset, wanted);
            if (count > 0) {
                crc.update(target, offset, count);
                return count;
            }
            source.skipNBytes(lent - inflater.getRemaining());
            lent = 0;
            if (inflater.finished()) {
                endMember();
            } else if (source.peek(0) < 0) {
                throw new EOFException();
            } else {
                byte[] input = source.peekArrived(16 << 10);
                inflater.setInput(input);
                lent = input.length;
            }
        }
        return -1;
    }

    private int inflate(byte[] target, int offset, int wanted) throws IOException {
        try {
            return inflater.inflate(target, offset, wanted);
        } catch (DataFormatException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private boolean startMember() throws IOException {
        if (ended || (started && !Compression.hasNextMember(source, 0x1F, 0x8B))) {
            ended = true;
            if (bgzip && inflater.getBytesWritten() > 0) {
                throw new IOException("the empty block that ends a bgzip file is missing");
            }
            return false;
        }
        if (number(3) != 0x088B1F || (source.peek(0) & RESERVED) != 0) {
            throw new IOException("a member has no valid header");
        }
        long flags = number(1);
        source.skipNBytes(6);
        long extra = (flags & HAS_EXTRA) != 0 ? number(2) : 0;
        bgzip = extra >= 6 && source.startsWith('B', 'C', 2, 0);
        source.skipNBytes(extra);
        for (int text : new int[] {HAS_NAME, HAS_COMMENT}) {
            boolean more = (flags & text) != 0;
            while (more) {
                more = number(1) != 0;
            }
        }
        source.skipNBytes((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
        inflater.reset();
        crc.reset();
        inMember = true;
        started = true;
        return true;
    }

    private void endMember() throws IOException {
        if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFF_FFFFL)) {
            throw new IOException("a checksum is wrong");
        }
        inMember = false;
    }

    private long number(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            long next = source.read();
            if (next < 0) {
                throw new EOFException();
            }
            value |= next << (8 * i);
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        source.close();
    }
}
