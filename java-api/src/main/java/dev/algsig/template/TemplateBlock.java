package dev.algsig.template;

import java.util.BitSet;
import java.util.Objects;

/**
 * One block of a run, decoded no further than it is asked for: first its records' templates, then single columns, and last the text of some
 * records. One object serves block after block, on one thread. Nonsense gives an {@link IndexOutOfBoundsException}.
 */
final class TemplateBlock {
    final Grid grid = new Grid();
    private final ColumnReader columns = new ColumnReader(grid);
    private final Bytes content = new Bytes(new byte[0]);
    private Templates templates = new Templates(0, 0);
    private int contentBytes;
    private int textBytes;
    private boolean hasColumns;
    private boolean isPlaced;

    /** Returns an array to unpack the content of the next block into. */
    byte[] buffer(int bytes) {
        contentBytes = bytes;
        if (content.array.length < bytes + Slots.SLACK) {
            content.array = new byte[2 * bytes + Slots.SLACK];
        }
        return content.array;
    }

    /** Turns to the content that is in the buffer, which is of so many records with so much text. */
    void start(Templates ofRun, int records, int bytes) {
        templates = ofRun;
        textBytes = bytes;
        hasColumns = false;
        isPlaced = false;
        content.at = 0;
        grid.start(records);
        grid.forms = content.readBelow(records + 1);
        long template = 0;
        for (int form = 0; form < grid.forms; form++) {
            template += Bytes.unzigzag(content.read());
            grid.templateOf[form] = (int) Objects.checkIndex(template, templates.size);
        }
        Objects.checkIndex(grid.forms - ColumnReader.readIndexes(content, grid.formOf, 0, records), 1);
    }

    Templates templates() {
        return templates;
    }

    ColumnReader columns() {
        if (!hasColumns) {
            grid.findColumns(templates, textBytes);
            columns.start(content.array, content.at);
            hasColumns = true;
        }
        return columns;
    }

    /** Returns the column of one of a form's slots. */
    int column(int form, int slot) {
        columns();
        return grid.columnOf[grid.firstSlots[form] + slot];
    }

    /** Returns the range in the pool of a record's value for one of its slots, whose column has been read. */
    int value(int record, int slot) {
        place();
        return columns.cells[grid.cellOf[grid.firstValues[record] + slot]];
    }

    private void place() {
        if (!isPlaced) {
            columns();
            grid.place();
            isPlaced = true;
        }
    }

    /**
     * Writes the text of some records end to end, and returns where each of all the records starts, and where the last ends. The others are empty.
     *
     * @param text has room for the whole block, and {@link Slots#SLACK} more
     */
    int[] rebuild(BitSet wanted, byte[] text) {
        place();
        boolean wantsAll = wanted.cardinality() == grid.records;
        if (wantsAll) {
            Objects.checkIndex(columns.readAll() - contentBytes, 1);
        } else {
            readColumnsOf(wanted);
        }
        int[] bounds = new int[grid.records + 1];
        int end = 0;
        for (int record = 0; record < grid.records; record++) {
            end = wantsAll || wanted.get(record) ? rebuild(record, text, end) : end;
            bounds[record + 1] = end;
        }
        Objects.checkIndex(textBytes - end, wantsAll ? 1 : textBytes + 1);
        return bounds;
    }

    private void readColumnsOf(BitSet wanted) {
        BitSet forms = new BitSet(grid.forms);
        for (int record = wanted.nextSetBit(0); record >= 0; record = wanted.nextSetBit(record + 1)) {
            forms.set(grid.formOf[record]);
        }
        for (int form = forms.nextSetBit(0); form >= 0; form = forms.nextSetBit(form + 1)) {
            for (int slot = grid.firstSlots[form]; slot < grid.firstSlots[form + 1]; slot++) {
                columns.read(grid.columnOf[slot]);
            }
        }
    }

    private int rebuild(int record, byte[] text, int at) {
        int template = grid.templateOf[grid.formOf[record]];
        byte[] fixed = templates.text;
        byte[] pool = columns.pool;
        int[] slots = templates.slots;
        int[] cells = columns.cells;
        int[] cellOf = grid.cellOf;
        int start = templates.starts[template];
        int copied = 0;
        int value = grid.firstValues[record];
        for (int slot = templates.firstSlots[template], end = templates.firstSlots[template + 1]; slot < end; slot++) {
            int offset = Bytes.startOf(slots[slot]);
            Bytes.copy(fixed, start + copied, text, at, offset - copied);
            at += offset - copied;
            copied = offset + 1;
            int range = cells[cellOf[value++]];
            Bytes.copy(pool, Bytes.startOf(range), text, at, Bytes.lengthOf(range));
            at += Bytes.lengthOf(range);
        }
        int rest = templates.length(template) - copied;
        System.arraycopy(fixed, start + copied, text, at, rest);
        return at + rest;
    }
}
