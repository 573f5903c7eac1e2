package dev.algsig.template;

import java.util.Arrays;
import java.util.Objects;

/**
 * Where the values of one block lie. It follows from the records' templates alone, so the writer and the reader work it out alike and it is
 * not stored. One object serves block after block.
 *
 * <p>The block's distinct templates are its <em>forms</em>, numbered in the order of their first records. Columns are numbered as the
 * forms' slots first mention them. Each value has a <em>cell</em>: the cells of a column lie together, in the order of the text.
 */
final class Grid {
    int records;
    int forms;
    int columns;

    /** The form of each record. */
    int[] formOf = {};

    /** Each form's template in the run, and its number of records. */
    int[] templateOf = {};

    int[] uses = {};

    /** The slots of all forms in a row: where each form's start, and each one's column. */
    int[] firstSlots = {};

    int[] columnOf = {};

    /** Each column's first cell, and the number of all cells. */
    int[] firstCells = {};

    private int[] table = {};
    private int[] nextCells = {};

    /** Starts a block of so many records. The caller then gives each its form. */
    void start(int size) {
        records = size;
        forms = 0;
        if (formOf.length < size) {
            formOf = new int[size + size / 4];
            templateOf = new int[formOf.length];
            uses = new int[formOf.length];
            firstSlots = new int[formOf.length + 1];
        }
    }

    /** Finds the columns and their sizes. No block has more values than {@code maxCells}, and nonsense fails on that bound. */
    void findColumns(Templates templates, int maxCells) {
        Arrays.fill(uses, 0, forms, 0);
        for (int record = 0; record < records; record++) {
            uses[formOf[record]]++;
        }
        long cells = 0;
        for (int form = 0; form < forms; form++) {
            int slots = templates.slotCount(templateOf[form]);
            firstSlots[form + 1] = firstSlots[form] + slots;
            cells += (long) slots * uses[form];
        }
        Objects.checkIndex(cells, maxCells + 1);
        int slots = firstSlots[forms];
        int mask = Integer.highestOneBit(slots + slots / 2 + 1) * 2 - 1;
        table = room(table, mask + 1);
        columnOf = room(columnOf, slots);
        firstCells = room(firstCells, slots + 1);
        Arrays.fill(table, 0, mask + 1, 0);
        columns = 0;
        firstCells[0] = 0;
        for (int form = 0; form < forms; form++) {
            int from = templates.firstSlots[templateOf[form]] - firstSlots[form];
            for (int slot = firstSlots[form]; slot < firstSlots[form + 1]; slot++) {
                int column = column(Bytes.lengthOf(templates.slots[from + slot]), mask);
                columnOf[slot] = column;
                firstCells[column + 1] += uses[form];
            }
        }
        for (int column = 0; column < columns; column++) {
            firstCells[column + 1] += firstCells[column];
        }
    }

    /** Returns the column of a key, and starts one if there is none. An entry of the table has a key and its column, counted from 1. */
    private int column(int key, int mask) {
        for (int at = key & mask; ; at = (at + 1) & mask) {
            int entry = table[at];
            if (entry == 0) {
                table[at] = Bytes.range(key, ++columns);
                firstCells[columns] = 0;
                return columns - 1;
            }
            if (Bytes.startOf(entry) == key) {
                return Bytes.lengthOf(entry) - 1;
            }
        }
    }

    /**
     * Returns each column's first cell, in an array that the caller may count up. Whoever goes through the values in the order of the text
     * thus finds the cell of each: it is the next one of its column.
     */
    int[] nextCells() {
        nextCells = room(nextCells, columns);
        System.arraycopy(firstCells, 0, nextCells, 0, columns);
        return nextCells;
    }

    int cells() {
        return firstCells[columns];
    }

    /** Returns an array of at least a size. Its content is undefined. */
    static int[] room(int[] array, int size) {
        return array.length >= size ? array : new int[size + size / 4];
    }
}
