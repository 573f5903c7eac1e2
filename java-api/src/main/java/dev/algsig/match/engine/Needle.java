package dev.algsig.match.engine;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.match.Query;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern as its full CAS P[0..K]. Tables that few searches need are built on first use. Thread-safe. */
public final class Needle {
    private final LogTables field;
    private final char[] sums;
    private final int length;
    private volatile byte @Nullable [] plain;
    private volatile int @Nullable [] borders;

    private Needle(LogTables field, char[] sums) {
        this.field = field;
        this.sums = sums;
        length = sums.length - 1;
    }

    /** Returns the needle of a query's every pattern. */
    public static List<Needle> of(Query query, LogTables field) {
        List<Needle> needles = new ArrayList<>(query.size());
        for (int i = 0; i < query.size(); i++) {
            byte[] symbols = query.pattern(i, field.bits());
            needles.add(query.isEncoded() ? ofEncoded(field, symbols) : ofPlain(field, symbols));
        }
        return needles;
    }

    /** Returns the needle of plain symbols, and keeps the array. */
    public static Needle ofPlain(LogTables field, byte[] plain) {
        char[] sums = new char[(int) field.symbolsIn(plain.length) + 1];
        int shift = field.shift();
        for (int j = 1, phase = 0, sum = 0; j < sums.length; j++) {
            phase = field.next(phase);
            sum ^= field.scale(symbol(plain, shift, j - 1), phase);
            sums[j] = (char) sum;
        }
        Needle needle = new Needle(field, sums);
        needle.plain = plain;
        return needle;
    }

    public static Needle ofEncoded(LogTables field, byte[] cas) {
        char[] sums = new char[(int) field.symbolsIn(cas.length) + 1];
        for (int j = 1; j < sums.length; j++) {
            sums[j] = (char) symbol(cas, field.shift(), j - 1);
        }
        return new Needle(field, sums);
    }

    /** Returns the symbol at an index of an array. */
    public static int symbol(byte[] symbols, int shift, int index) {
        return shift == 0 ? symbols[index] & 0xFF : (symbols[2 * index] & 0xFF) | (symbols[2 * index + 1] & 0xFF) << 8;
    }

    public LogTables field() {
        return field;
    }

    public int length() {
        return length;
    }

    /** Returns P[j], the signature of the first j symbols. */
    int sum(int j) {
        return sums[j];
    }

    /** Returns the signature of the symbols after an offset. */
    public int signature(int offset, int count) {
        return field.unscale(sums[offset + count] ^ sums[offset], field.phase(offset));
    }

    /** Returns the plain symbols, which the caller must not change. */
    public byte[] plain() {
        byte[] known = plain;
        if (known == null) {
            known = new byte[length() << field.shift()];
            MemorySegment view = MemorySegment.ofArray(known);
            for (int j = 0; j < length(); j++) {
                Memory.setSymbol(view, field.shift(), j, field.unscale(signature(j, 1), 1));
            }
            plain = known;
        }
        return known;
    }

    /** Returns this pattern with its ASCII letters in lower or in upper case. */
    @SuppressWarnings("ReferenceEquality") // The very same array means that nothing changed.
    public Needle inCase(boolean upper) {
        byte[] symbols = plain();
        byte[] cased = AsciiCase.inCase(symbols, field.shift(), upper);
        return cased == symbols ? this : ofPlain(field, cased);
    }

    /** Returns, for each j, the length of the longest proper prefix that ends the first j symbols. */
    int[] borders() {
        int[] known = borders;
        if (known == null) {
            byte[] symbols = plain();
            int shift = field.shift();
            known = new int[length() + 1];
            for (int j = 1, border = 0; j < length(); j++) {
                int symbol = symbol(symbols, shift, j);
                while (border > 0 && symbol != symbol(symbols, shift, border)) {
                    border = known[border];
                }
                border += symbol == symbol(symbols, shift, border) ? 1 : 0;
                known[j + 1] = border;
            }
            borders = known;
        }
        return known;
    }
}
