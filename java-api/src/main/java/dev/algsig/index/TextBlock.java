package dev.algsig.index;

/**
 * One block of a segment as plain symbols, with its records end to end.
 *
 * @param ends where each record ends, in bytes; it is empty for a piece of a long record
 * @param continues whether the next block is another piece of the same record
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TextBlock(byte[] text, int[] ends, boolean continues) {
    /** The most text in a block that is written. */
    public static final int MAX_BYTES = 32 << 10;

    /** The most records in a block that is written. */
    public static final int MAX_RECORDS = 8 << 10;

    public boolean isPiece() {
        return ends.length == 0;
    }

    /** Returns where a record starts, in bytes. */
    public int start(int record) {
        return record == 0 ? 0 : ends[record - 1];
    }

    /** Returns the number of records that end in this block. */
    public int endingRecords() {
        return isPiece() ? (continues ? 0 : 1) : ends.length;
    }
}
