package dev.algsig.template;

import java.util.Arrays;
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

    /**
     * Writes the text of some records end to end, and returns where each of all the records starts, and where the last ends. The others are empty.
     *
     * @param text has room for the whole block, and {@link Slots#SLACK} more
     */
    int[] rebuild(BitSet wanted, byte[] text) {
        columns();
        boolean wantsAll = wanted.cardinality() == grid.records;
        if (wantsAll) {
            Objects.checkIndex(columns.readAll() - contentBytes, 1);
        } else {
            readColumnsOf(wanted);
        }
        int[] bounds = new int[grid.records + 1];
        int[] next = grid.nextCells();
        int end = 0;
        int last = wanted.length();
        for (int record = 0; record < last; record++) {
            if (wantsAll || wanted.get(record)) {
                end = rebuild(grid.formOf[record], next, text, end);
            } else {
                skip(grid.formOf[record], next);
            }
            bounds[record + 1] = end;
        }
        Arrays.fill(bounds, last + 1, bounds.length, end);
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

    private void skip(int form, int[] next) {
        for (int slot = grid.firstSlots[form], end = grid.firstSlots[form + 1]; slot < end; slot++) {
            next[grid.columnOf[slot]]++;
        }
    }

    private int rebuild(int form, int[] next, byte[] text, int at) {
        int template = grid.templateOf[form];
        byte[] fixed = templates.text;
        byte[] pool = columns.pool;
        int[] slots = templates.slots;
        int[] cells = columns.cells;
        int[] columnOf = grid.columnOf;
        int start = templates.starts[template];
        int inRun = templates.firstSlots[template] - grid.firstSlots[form];
        int copied = 0;
        for (int slot = grid.firstSlots[form], end = grid.firstSlots[form + 1]; slot < end; slot++) {
            int offset = Bytes.startOf(slots[inRun + slot]);
            int range = cells[next[columnOf[slot]]++];
            int gap = offset - copied;
            int length = Bytes.lengthOf(range);
            if ((gap | length) < Long.BYTES) {
                Bytes.setWord(text, at, Bytes.word(fixed, start + copied));
                Bytes.setWord(text, at + gap, Bytes.word(pool, Bytes.startOf(range)));
            } else {
                System.arraycopy(fixed, start + copied, text, at, gap);
                Bytes.copy(pool, Bytes.startOf(range), text, at + gap, length);
            }
            at += gap + length;
            copied = offset + 1;
        }
        int rest = templates.length(template) - copied;
        System.arraycopy(fixed, start + copied, text, at, rest);
        return at + rest;
    }
}
