package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.algsig.match.Result;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Reads one record after another, of any length and a piece at a time, and prints them as UTF-8. */
public final class RecordText {
    /** Fills a segment with a record's symbols from an offset on. */
    public interface Symbols {
        void read(long offset, MemorySegment plain) throws IOException;
    }

    private static final int NEARBY = 64;

    private final byte[] piece = new byte[16 << 10];
    private int symbolBytes = 1;

    /** The aligned block of symbols that {@link #symbol} last read from. */
    private final byte[] nearby = new byte[2 * NEARBY];

    private long nearbyStart = -1;
    private Symbols record = (_, _) -> {};
    private long length;

    /** Turns to a record of {@code length} symbols, and returns this. */
    public RecordText of(Symbols record, long length, int symbolBits) {
        symbolBytes = symbolBits / Byte.SIZE;
        this.record = record;
        this.length = length;
        nearbyStart = -1;
        return this;
    }

    public RecordText of(Result result) {
        return of(result::read, result.length(), result.symbolBits());
    }

    /** Returns 8 for bytes, or 16 for UTF-16. */
    public int symbolBits() {
        return symbolBytes * Byte.SIZE;
    }

    public long length() {
        return length;
    }

    public int symbol(long offset) throws IOException {
        long start = offset - offset % NEARBY;
        if (start != nearbyStart) {
            record.read(
                    start, MemorySegment.ofArray(nearby).asSlice(0, Math.min(NEARBY, length - start) * symbolBytes));
            nearbyStart = start;
        }
        int at = (int) (offset - start) * symbolBytes;
        return (nearby[at] & 0xFF) | (symbolBytes == 1 ? 0 : (nearby[at + 1] & 0xFF) << 8);
    }

    public void write(Output out) throws IOException {
        write(0, length, out);
    }

    /** Prints the symbols in {@code [from, to)}. */
    public void write(long from, long to, Output out) throws IOException {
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
