package dev.algsig.kernel;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/** A full CAS c[0..length], of which memory holds all but c[0] = 0. Reading it takes no decoding. */
public final class CasText {
    private final LogTables field;
    private final MemorySegment symbols;
    private final int shift;
    private final long length;

    public CasText(LogTables field, MemorySegment symbols) {
        this.field = field;
        this.symbols = symbols;
        shift = field.shift();
        length = field.symbolsIn(symbols.byteSize());
    }

    public LogTables field() {
        return field;
    }

    public MemorySegment symbols() {
        return symbols;
    }

    public long length() {
        return length;
    }

    /** Returns c[p], the signature of the first p symbols. */
    public int sum(long p) {
        return p == 0 ? 0 : Memory.symbol(symbols, shift, p - 1);
    }

    /** Returns the signature of the symbols after offset p. */
    public int signature(long p, long count) {
        return field.unscale(sum(p + count) ^ sum(p), field.phase(p));
    }

    /** Returns the plain symbol at an offset. */
    public int plain(long p) {
        return field.unscale(sum(p + 1) ^ sum(p), field.phase(p + 1));
    }

    /** Fills a segment with the plain symbols from offset p on. */
    public void decode(Kernels kernels, long p, MemorySegment plain) {
        kernels.decode(field, symbols.asSlice(p << shift, plain.byteSize()), plain, field.phase(p), sum(p));
    }

    /** Fills a segment with the symbols from offset p on, as a CAS at the given phase and carry would continue. */
    public void rebase(long p, MemorySegment output, int phase, int carry) {
        int rotation = field.phase((long) phase + field.order() - field.phase(p));
        int constant = carry ^ field.scale(sum(p), rotation);
        long count = output.byteSize() >> shift;
        for (long i = 0; i < count; i++) {
            Memory.setSymbol(output, shift, i, constant ^ field.scale(Memory.symbol(symbols, shift, p + i), rotation));
        }
    }
}
