package dev.algsig.template;

/** The bits of the byte that starts a column, and says how its values are stored. */
final class ColumnMode {
    /** The lowest two bits are the notation. Anything that is not all numbers of one notation is stored as text. */
    static final int NOTATION = 3;

    static final int DECIMAL = 0;
    static final int LOWER_HEX = 1;
    static final int UPPER_HEX = 2;
    static final int TEXT = 3;

    /** Each number starts with {@code 0x}. */
    static final int PREFIXED = 4;

    /** Numbers have leading zeros up to a width, which follows this byte. */
    static final int PADDED = 8;

    /** Each number but the first is stored as its difference from the one before. */
    static final int DIFFERENCES = 16;

    /** One value stands for all the cells. */
    static final int CONSTANT = 32;

    /** Only the distinct values are stored, after their number, and then for each cell which of them it has. */
    static final int INDEXED = 64;

    static final int MAX_DECIMAL_DIGITS = 18;
    static final int MAX_HEX_DIGITS = 16;

    private ColumnMode() {}
}
