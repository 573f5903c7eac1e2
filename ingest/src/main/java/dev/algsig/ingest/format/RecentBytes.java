package dev.algsig.ingest.format;

import dev.algsig.ingest.file.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Passes a stream on to a parser, and keeps what it has passed until it is taken. So a value can be had as it was written. */
final class RecentBytes extends BlockStream {
    private final InputStream input;
    private byte[] kept = new byte[16 << 10];
    private int size;

    /** The offset in the stream of the first byte that is kept, and of the first that may still be asked for. */
    private long origin;

    private long wanted;

    RecentBytes(InputStream input) {
        this.input = input;
    }

    /** Returns the bytes between two offsets, and forgets all before the second. */
    byte[] take(long from, long to) {
        wanted = to;
        return Arrays.copyOfRange(kept, (int) (from - origin), (int) (to - origin));
    }

    @Override
    protected int readSome(byte[] target, int offset, int room) throws IOException {
        int count = input.read(target, offset, room);
        if (count > kept.length - size) {
            int dropped = (int) (wanted - origin);
            size -= dropped;
            origin = wanted;
            kept = Arrays.copyOfRange(kept, dropped, Math.clamp(dropped + 2L * (size + count), 0, Integer.MAX_VALUE));
        }
        if (count > 0) {
            System.arraycopy(target, offset, kept, size, count);
            size += count;
        }
        return count;
    }
}
