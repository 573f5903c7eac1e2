package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Reads stored records of any length, a piece at a time, and prints them as UTF-8. */
public final class StoredText {
    private static final int NEARBY = 64;

    private final byte[] piece = new byte[64 << 10];
    private final int symbolBytes;

    /** The aligned block of symbols that {@link #symbol} last read from. */
    private final byte[] nearby = new byte[2 * NEARBY];

    private long nearbyId = -1;
    private long nearbyStart;

    public StoredText(int symbolBits) {
        symbolBytes = symbolBits / 8;
    }

    /** Returns one symbol. All records must be of one snapshot. */
    public int symbol(StoredRecord record, long offset) throws IOException {
        long start = offset - offset % NEARBY;
        if (record.id() != nearbyId || start != nearbyStart) {
            long symbols = Math.min(NEARBY, record.length() - start);
            record.read(start, MemorySegment.ofArray(nearby).asSlice(0, symbols * symbolBytes));
            nearbyId = record.id();
            nearbyStart = start;
        }
        int at = (int) (offset - start) * symbolBytes;
        return (nearby[at] & 0xFF) | (symbolBytes == 1 ? 0 : (nearby[at + 1] & 0xFF) << 8);
    }

    public void write(StoredRecord record, Output out) throws IOException {
        write(record, 0, record.length(), out);
    }

    /** Prints the symbols in {@code [from, to)}. */
    public void write(StoredRecord record, long from, long to, Output out) throws IOException {
        for (long at = from; at < to; ) {
            int symbols = (int) Math.min(piece.length / symbolBytes, to - at);
            record.read(at, MemorySegment.ofArray(piece).asSlice(0, (long) symbols * symbolBytes));
            if (symbolBytes == 1) {
                out.data(piece, symbols);
            } else {
                boolean splitsPair = at + symbols < to && (piece[2 * symbols - 1] & 0xFC) == 0xD8;
                symbols -= splitsPair ? 1 : 0;
                out.data(new String(piece, 0, 2 * symbols, UTF_16LE));
            }
            at += symbols;
        }
    }
}
