package dev.algsig.engine.literal;

import static dev.algsig.text.Unicode.symbol;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.text.AsciiCase;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, plain and as its full CAS P[0..K]. It is given in one form, and the other is worked out on first use: a
 * lookup seldom needs the CAS, and a scan seldom the plain symbols. Thread-safe.
 */
public final class Needle {
    private final LogTables field;
    private final int length;

    /** The plain symbols, if they were given. Setting a volatile field for each pattern would slow a batch. */
    private final byte @Nullable [] plain;

    private volatile char @Nullable [] sums;
    private volatile byte @Nullable [] decoded;
    private volatile int @Nullable [] borders;
    private volatile @Nullable PlainPattern exactHead;
    private volatile @Nullable PlainPattern foldedHead;

    private Needle(LogTables field, int bytes, byte @Nullable [] plain) {
        this.field = field;
        this.plain = plain;
        length = (int) field.symbolsIn(bytes);
    }

    /** Returns the needle of plain symbols, and keeps the array. */
    public static Needle ofPlain(LogTables field, byte[] plain) {
        return new Needle(field, plain.length, plain);
    }

    public static Needle ofEncoded(LogTables field, byte[] cas) {
        Needle needle = new Needle(field, cas.length, null);
        char[] sums = new char[needle.length + 1];
        for (int j = 1; j < sums.length; j++) {
            sums[j] = (char) symbol(cas, field.shift(), j - 1);
        }
        needle.sums = sums;
        return needle;
    }

    public LogTables field() {
        return field;
    }

    public int length() {
        return length;
    }

    /** Returns P[j], the signature of the first j symbols. */
    int sum(int j) {
        char[] known = sums;
        return (known != null ? known : encode())[j];
    }

    private char[] encode() {
        byte[] symbols = plain();
        char[] encoded = new char[length + 1];
        for (int j = 1, phase = 0, sum = 0; j <= length; j++) {
            phase = field.next(phase);
            sum ^= field.scale(symbol(symbols, field.shift(), j - 1), phase);
            encoded[j] = (char) sum;
        }
        sums = encoded;
        return encoded;
    }

    /** Returns the signature of the symbols after an offset. */
    int signature(int offset, int count) {
        return field.unscale(sum(offset + count) ^ sum(offset), field.phase(offset));
    }

    /** Returns the same from the plain symbols, which is quicker for a pattern that is not otherwise encoded. */
    public int signPlain(int offset, int count) {
        byte[] symbols = plain();
        int shift = field.shift();
        int signature = 0;
        for (int done = 0; done < count; done += field.order()) {
            int period = Math.min(field.order(), count - done);
            for (int j = 0; j < period; j++) {
                signature ^= field.scale(symbol(symbols, shift, offset + done + j), j + 1);
            }
        }
        return signature;
    }

    /** Returns the plain symbols, which the caller must not change. */
    public byte[] plain() {
        return plain != null ? plain : decode();
    }

    private byte[] decode() {
        byte[] known = decoded;
        if (known == null) {
            known = new byte[length << field.shift()];
            MemorySegment view = MemorySegment.ofArray(known);
            for (int j = 0; j < length; j++) {
                Memory.setSymbol(view, field.shift(), j, field.unscale(signature(j, 1), 1));
            }
            decoded = known;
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

    /** Returns the pattern's first bytes, as the plain-text kernel takes them. */
    PlainPattern head(boolean ignoreCase) {
        PlainPattern head = ignoreCase ? foldedHead : exactHead;
        if (head == null) {
            byte[] bytes = Arrays.copyOf(plain(), Math.min(plain().length, PlainPattern.MAX_BYTES));
            byte[] lower = ignoreCase ? AsciiCase.inCase(bytes, field.shift(), false) : bytes;
            byte[] upper = ignoreCase ? AsciiCase.inCase(bytes, field.shift(), true) : bytes;
            byte[] caseBits = new byte[bytes.length];
            for (int i = 0; i < bytes.length; i++) {
                caseBits[i] = (byte) (lower[i] ^ upper[i]);
            }
            head = new PlainPattern(lower, caseBits);
            if (ignoreCase) {
                foldedHead = head;
            } else {
                exactHead = head;
            }
        }
        return head;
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
