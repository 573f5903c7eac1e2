package dev.algsig.template;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a pattern asks of the value in one slot. A slot at the pattern's edge may reach beyond it: {@code 21]} asks for a value that ends
 * with {@code 21}.
 */
final class SlotTest {
    /** What the value must have, in words of eight bytes. The last is filled up with zeros, and has a mask. */
    private final long[] words;

    private final long lastMask;
    private final int length;
    private final boolean openBefore;
    private final boolean openAfter;

    /** Values have only letters and digits, and of those these bits tell nothing but a letter's case. */
    private final long caseBits;

    private final boolean hasLetters;

    SlotTest(byte[] text, boolean openBefore, boolean openAfter, boolean ignoreCase) {
        this.openBefore = openBefore;
        this.openAfter = openAfter;
        caseBits = ignoreCase ? 0x2020_2020_2020_2020L : 0;
        length = text.length;
        words = new long[Math.ceilDiv(length, Long.BYTES)];
        byte[] padded = Arrays.copyOf(text, Long.BYTES * words.length);
        Arrays.setAll(words, i -> Bytes.word(padded, Long.BYTES * i) | caseBits);
        lastMask = -1L >>> (-Byte.SIZE * length);
        hasLetters = IntStream.range(0, length).anyMatch(i -> !Slots.isDigit(text[i]));
    }

    /** Tells whether any of a column's values passes. If so, the column has been read. */
    boolean passesAny(ColumnReader columns, int column) {
        if (!columns.mayHold(column, length, hasLetters)) {
            return false;
        }
        columns.read(column);
        for (int value = columns.firstValues[column]; value < columns.endValues[column]; value++) {
            if (passes(columns.pool, columns.values[value])) {
                return true;
            }
        }
        return false;
    }

    /** Tests the value at a range of the pool. */
    boolean passes(byte[] pool, int range) {
        int start = Bytes.startOf(range);
        int spare = Bytes.lengthOf(range) - length;
        if (!openBefore || !openAfter) {
            return (spare == 0 || (spare > 0 && (openBefore || openAfter)))
                    && isAt(pool, openBefore ? start + spare : start);
        }
        for (int offset = 0; offset <= spare; offset++) {
            if (isAt(pool, start + offset)) {
                return true;
            }
        }
        return false;
    }

    private boolean isAt(byte[] pool, int at) {
        int last = words.length - 1;
        long difference = ((Bytes.word(pool, at + Long.BYTES * last) | caseBits) ^ words[last]) & lastMask;
        for (int i = 0; i < last; i++) {
            difference |= (Bytes.word(pool, at + Long.BYTES * i) | caseBits) ^ words[i];
        }
        return difference == 0;
    }
}
