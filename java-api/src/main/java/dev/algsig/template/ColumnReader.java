package dev.algsig.template;

import dev.algsig.index.TextBlock;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads the columns of one block, each only when it is asked for. It writes a column's stored values out as text, once each, into a
 * <em>pool</em>. One object serves block after block. Nonsense gives an {@link IndexOutOfBoundsException}.
 */
final class ColumnReader {
    private final Grid grid;
    private final Bytes in = new Bytes(new byte[0]);

    byte[] pool = new byte[4 << 10];
    private int filled;

    /** For each cell of a column that has been read, the range of its value in the pool. */
    int[] cells = {};

    /** The ranges of the stored values, and for each column that has been read the first of its own and the one after its last. */
    int[] values = {};

    int[] firstValues = {};
    int[] endValues = {};
    private int valueCount;

    /** Where each column starts. That is known for the first {@code located} of them. */
    private int[] offsets = {};

    private int located;

    ColumnReader(Grid grid) {
        this.grid = grid;
    }

    /** Turns to a block whose grid has its columns, and whose first column starts at an offset. */
    void start(byte[] content, int offset) {
        in.array = content;
        cells = Grid.room(cells, grid.cells());
        values = Grid.room(values, grid.cells());
        firstValues = Grid.room(firstValues, grid.columns);
        endValues = Grid.room(endValues, grid.columns);
        offsets = Grid.room(offsets, grid.columns + 1);
        Arrays.fill(endValues, 0, grid.columns, 0);
        offsets[0] = offset;
        located = 1;
        filled = 0;
        valueCount = 0;
    }

    /** Reads every column, and returns where the last one ends. */
    int readAll() {
        for (int column = 0; column < grid.columns; column++) {
            read(column);
        }
        return offsets[grid.columns];
    }

    /** Tells whether a column may have a value of so many characters or more, with letters if they are needed. It reads only its start. */
    boolean mayHold(int column, int length, boolean needsLetters) {
        int mode = in.array[locate(column)];
        boolean isDecimal = (mode & ColumnMode.NOTATION) == ColumnMode.DECIMAL;
        return !(isDecimal && needsLetters)
                && ((mode & ColumnMode.NOTATION) == ColumnMode.TEXT || length <= ColumnMode.MAX_DECIMAL_DIGITS);
    }

    private int locate(int column) {
        while (located <= column) {
            in.at = offsets[located - 1];
            skip(size(located - 1));
            offsets[located++] = in.at;
        }
        return offsets[column];
    }

    private int size(int column) {
        return grid.firstCells[column + 1] - grid.firstCells[column];
    }

    private void skip(int size) {
        int mode = in.readBelow(Byte.MAX_VALUE);
        in.at += (mode & ColumnMode.PADDED) != 0 ? 1 : 0;
        int count = storedValues(mode, size);
        int indexes = (mode & ColumnMode.INDEXED) != 0 ? size - 1 : 0;
        for (; (mode & ColumnMode.NOTATION) == ColumnMode.TEXT && count > 0; count--) {
            int length = in.readBelow(TextBlock.MAX_BYTES + 1);
            in.at += length;
        }
        in.skip(count + indexes);
    }

    private int storedValues(int mode, int size) {
        return (mode & ColumnMode.CONSTANT) != 0
                ? 1
                : (mode & ColumnMode.INDEXED) != 0 ? Math.max(1, in.readBelow(size + 1)) : size;
    }

    /** Reads a column, unless that has been done. */
    void read(int column) {
        if (endValues[column] > 0) {
            return;
        }
        in.at = locate(column);
        int size = size(column);
        int mode = in.readBelow(Byte.MAX_VALUE);
        int width = (mode & ColumnMode.PADDED) != 0 ? in.readBelow(ColumnMode.MAX_DECIMAL_DIGITS + 1) : 1;
        int count = storedValues(mode, size);
        int first = valueCount;
        if ((mode & ColumnMode.NOTATION) == ColumnMode.TEXT) {
            readTexts(count);
        } else {
            readNumbers(count, mode, width);
        }
        int cell = grid.firstCells[column];
        if ((mode & ColumnMode.INDEXED) != 0) {
            Objects.checkIndex(count - readIndexes(in, cells, cell, size), 1);
            for (int i = cell; i < cell + size; i++) {
                cells[i] = values[first + cells[i]];
            }
        } else if (count == 1) {
            Arrays.fill(cells, cell, cell + size, values[first]);
        } else {
            System.arraycopy(values, first, cells, cell, size);
        }
        firstValues[column] = first;
        endValues[column] = valueCount;
        if (located == column + 1) {
            offsets[located++] = in.at;
        }
    }

    /** Reads what {@link ColumnWriter#writeIndexes} has written, and returns the number of distinct indexes. */
    static int readIndexes(Bytes in, int[] indexes, int offset, int count) {
        indexes[offset] = 0;
        int seen = 1;
        for (int i = 1; i < count; i++) {
            int back = in.readBelow(seen + 1);
            indexes[offset + i] = seen - back;
            seen += (back - 1) >>> 31;
        }
        return seen;
    }

    private void readTexts(int count) {
        for (int i = 0; i < count; i++) {
            int length = in.readBelow(TextBlock.MAX_BYTES + 1);
            reserve(length);
            System.arraycopy(in.array, in.at, pool, filled, length);
            in.at += length;
            endValue(length);
        }
    }

    private void readNumbers(int count, int mode, int width) {
        int prefix = (mode & ColumnMode.PREFIXED) != 0 ? 2 : 0;
        int notation = mode & ColumnMode.NOTATION;
        long number = 0;
        for (int i = 0; i < count; i++) {
            number = i > 0 && (mode & ColumnMode.DIFFERENCES) != 0 ? number + Bytes.unzigzag(in.read()) : in.read();
            reserve(0);
            Bytes.setWord(pool, filled, '0' | 'x' << Byte.SIZE);
            endValue(prefix
                    + (notation == ColumnMode.DECIMAL
                            ? Digits.decimal(number, width, pool, filled + prefix)
                            : Digits.hexadecimal(
                                    number, width, notation == ColumnMode.UPPER_HEX, pool, filled + prefix)));
        }
    }

    /** A block's values are no longer than its text, so the pool is bounded whatever the content says. */
    private void reserve(int length) {
        if (filled + length + 2 * Slots.SLACK > pool.length) {
            pool = Arrays.copyOf(
                    pool, 2 * Objects.checkIndex(filled + length, TextBlock.MAX_BYTES + 1) + 2 * Slots.SLACK);
        }
    }

    private void endValue(int length) {
        values[valueCount++] = Bytes.range(filled, length);
        filled += length;
    }
}
