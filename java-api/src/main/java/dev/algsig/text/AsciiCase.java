package dev.algsig.text;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds and folds ASCII letters among 8-bit or 16-bit symbols, 64 bits at a time. */
public final class AsciiCase {
    /** Flags for the letters that a text has. */
    public static final int LOWER = 1;

    public static final int UPPER = 2;
    public static final int BOTH = LOWER | UPPER;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private AsciiCase() {}

    public static int lower(int symbol) {
        return symbol >= 'A' && symbol <= 'Z' ? symbol | 0x20 : symbol;
    }

    /** Lowers the letters of off-heap symbols in place. */
    public static void fold(MemorySegment symbols, int shift) {
        MemorySegment text = Memory.offHeap(symbols);
        long ones = ones(shift);
        int top = (8 << shift) - 1;
        long words = text.byteSize() / Long.BYTES;
        for (long i = 0; i < words; i++) {
            long word = text.getAtIndex(Memory.I64, i);
            text.setAtIndex(Memory.I64, i, word | (letters(word, 'A', ones, top) >>> (top - 5)));
        }
        for (long i = (words * Long.BYTES) >> shift; i < text.byteSize() >> shift; i++) {
            Memory.setSymbol(text, shift, i, lower(Memory.symbol(text, shift, i)));
        }
    }

    /** Returns the symbols with their letters in one case: the same array if they all are already. */
    @SuppressWarnings("ReferenceEquality") // It copies the array on the first change.
    public static byte[] inCase(byte[] symbols, int shift, boolean upper) {
        long ones = ones(shift);
        int top = (8 << shift) - 1;
        int first = upper ? 'a' : 'A';
        byte[] cased = symbols;
        int at = 0;
        for (; at + Long.BYTES <= symbols.length; at += Long.BYTES) {
            long word = (long) LONGS.get(symbols, at);
            long wrong = letters(word, first, ones, top);
            if (wrong != 0) {
                cased = cased == symbols ? symbols.clone() : cased;
                LONGS.set(cased, at, word ^ (wrong >>> (top - 5)));
            }
        }
        for (; at < symbols.length; at += 1 << shift) {
            if (letters(Unicode.symbol(symbols, shift, at >> shift), first, ones, top) != 0) {
                cased = cased == symbols ? symbols.clone() : cased;
                cased[at] ^= 0x20;
            }
        }
        return cased;
    }

    /** Returns the flags of the letters among these symbols. */
    public static int lettersIn(MemorySegment text, int shift) {
        long ones = ones(shift);
        int top = (8 << shift) - 1;
        long words = text.byteSize() / Long.BYTES;
        long lower = 0;
        long upper = 0;
        for (long i = 0; i < words; i++) {
            long word = Memory.i64(text, i * Long.BYTES);
            lower |= letters(word, 'a', ones, top);
            upper |= letters(word, 'A', ones, top);
        }
        for (long i = (words * Long.BYTES) >> shift; i < text.byteSize() >> shift; i++) {
            lower |= letters(Memory.symbol(text, shift, i), 'a', ones, top);
            upper |= letters(Memory.symbol(text, shift, i), 'A', ones, top);
        }
        return (lower != 0 ? LOWER : 0) | (upper != 0 ? UPPER : 0);
    }

    private static long ones(int shift) {
        return shift == 0 ? 0x0101_0101_0101_0101L : 0x0001_0001_0001_0001L;
    }

    /** Sets the top bit of each symbol that is one of the 26 from {@code first}. No sum carries out of its symbol. */
    private static long letters(long word, int first, long ones, int top) {
        long tops = ones << top;
        long rest = word & ~tops;
        return ((rest + (tops - ones * first)) ^ (rest + (tops - ones * (first + 26)))) & ~word & tops;
    }
}
