package dev.algsig.template;

/**
 * What a pattern asks of the value in one slot. A slot at the pattern's edge may reach beyond it: {@code 21]} asks for a value that ends
 * with {@code 21}.
 */
final class SlotTest {
    private final byte[] text;
    private final boolean openBefore;
    private final boolean openAfter;

    /** Values have only letters and digits, and of those this bit tells nothing but a letter's case. */
    private final int caseBit;

    private final boolean hasLetters;

    SlotTest(byte[] text, boolean openBefore, boolean openAfter, boolean ignoreCase) {
        this.openBefore = openBefore;
        this.openAfter = openAfter;
        caseBit = ignoreCase ? ' ' : 0;
        this.text = text.clone();
        boolean letters = false;
        for (int i = 0; i < text.length; i++) {
            this.text[i] = (byte) (text[i] | caseBit);
            letters |= !Slots.isDigit(text[i]);
        }
        hasLetters = letters;
    }

    /** Tells whether any of a column's values passes. If so, the column has been read. */
    boolean passesAny(ColumnReader columns, int column) {
        if (!columns.mayHold(column, text.length, hasLetters)) {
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
        int spare = Bytes.lengthOf(range) - text.length;
        int last = openBefore ? spare : Math.min(0, spare);
        for (int offset = openAfter ? 0 : Math.max(0, spare); offset <= last; offset++) {
            if (isAt(pool, start + offset)) {
                return true;
            }
        }
        return false;
    }

    private boolean isAt(byte[] pool, int at) {
        int i = 0;
        while (i < text.length && (pool[at + i] | caseBit) == text[i]) {
            i++;
        }
        return i == text.length;
    }
}
