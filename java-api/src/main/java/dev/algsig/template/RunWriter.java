package dev.algsig.template;

import dev.algsig.index.TextBlock;
import java.util.Arrays;

/**
 * Turns blocks of whole records into one run: the content of each block, and at the end the templates that they share. {@link TemplateBlock}
 * reads the blocks. One thread uses it.
 */
public final class RunWriter {
    /** No block's content is larger. Each of its values and records has at least a byte of text, and adds only a few bytes to that. */
    public static final int MAX_CONTENT_BYTES = 8 * TextBlock.MAX_BYTES;

    public static final int MAX_TEMPLATE_BYTES = Templates.MAX_STORED_BYTES;

    /** A search of the table ends after this many entries. Text that is made to collide then costs room, but not time. */
    private static final int MAX_PROBES = 32;

    /** The fewest that a time has, as in {@code Mar 1 10:20:30} and in the seconds since 1970. */
    private static final int NUMBERS_IN_A_TIME = 4;

    private static final int DIGITS_IN_A_TIME = 10;

    private final Templates templates = new Templates(64 << 10, 256);
    private final byte[] text = new byte[TextBlock.MAX_BYTES + Slots.SLACK];
    private final Slots slots = new Slots();
    private final Grid grid = new Grid();
    private final Bytes out = new Bytes(new byte[4 * TextBlock.MAX_BYTES]);
    private final ColumnWriter columns = new ColumnWriter(out);
    private int[] byCell = {};

    /** An open hash table. An entry has the top half of a template's hash, and then its number counted from 1. */
    private long[] table = new long[1 << 10];

    /** For each template, its form in the last block that had it. */
    private int[] formOf = new int[256];

    /**
     * Tells whether most of a block is in records that could have a time: several numbers, or one long one. Tables of constants in source code
     * would get a little smaller as templates too, but they have so many that searches would get slower.
     */
    public static boolean looksLikeALog(TextBlock block) {
        byte[] text = Arrays.copyOf(block.text(), block.text().length + Slots.SLACK);
        byte[] template = new byte[text.length];
        Slots slots = new Slots();
        int timed = 0;
        for (int record = 0; record < block.ends().length; record++) {
            slots.count = 0;
            slots.cut(text, block.start(record), block.ends()[record], template, 0);
            boolean hasTime = slots.count >= NUMBERS_IN_A_TIME;
            for (int i = 0; i < slots.count && !hasTime; i++) {
                int value = slots.values[i];
                hasTime = Bytes.lengthOf(value) >= DIGITS_IN_A_TIME && Slots.isDigit(text[Bytes.startOf(value) + 1]);
            }
            timed += hasTime ? block.ends()[record] - block.start(record) : 0;
        }
        return 2 * timed > block.text().length;
    }

    /** Tells whether the run should take no more blocks. */
    public boolean isFull() {
        return templates.bytes() >= Templates.FULL_BYTES;
    }

    /** Returns the content of the next block, which is not a piece. */
    public byte[] add(TextBlock block) {
        System.arraycopy(block.text(), 0, text, 0, block.text().length);
        int records = block.ends().length;
        grid.start(records);
        slots.count = 0;
        templates.reserve(block.text().length + records);
        for (int record = 0; record < records; record++) {
            int template = intern(block.start(record), block.ends()[record]);
            templates.counts[template]++;
            if (formOf[template] >= grid.forms || grid.templateOf[formOf[template]] != template) {
                formOf[template] = grid.forms;
                grid.templateOf[grid.forms++] = template;
            }
            grid.formOf[record] = formOf[template];
        }
        writeForms();
        writeColumns();
        return Arrays.copyOf(out.array, out.at);
    }

    /** Cuts a record, and returns the number of its template. */
    private int intern(int from, int to) {
        byte[] all = templates.text;
        int start = templates.starts[templates.size];
        int end = slots.cut(text, from, to, all, start);
        int hash = (int) (Bytes.hash(all, start, end - start) >>> Integer.SIZE);
        int at = home(hash);
        for (int probes = 0; table[at] != 0 && probes < MAX_PROBES; probes++, at = (at + 1) & (table.length - 1)) {
            int known = (int) table[at] - 1;
            if ((int) (table[at] >>> Integer.SIZE) == hash
                    && Arrays.equals(all, start, end, all, templates.starts[known], templates.starts[known + 1] - 1)) {
                return known;
            }
        }
        all[end] = Slots.END;
        templates.add();
        table[at] = (long) hash << Integer.SIZE | templates.size;
        formOf = templates.size <= formOf.length ? formOf : Arrays.copyOf(formOf, 2 * templates.size);
        if (2 * templates.size > table.length) {
            growTable();
        }
        return templates.size - 1;
    }

    private int home(int hash) {
        return hash >>> Integer.numberOfLeadingZeros(table.length - 1);
    }

    private void growTable() {
        long[] old = table;
        table = new long[4 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int at = home((int) (entry >>> Integer.SIZE));
                for (int probes = 0; table[at] != 0 && probes < MAX_PROBES; probes++) {
                    at = (at + 1) & (table.length - 1);
                }
                table[at] = entry;
            }
        }
    }

    private void writeForms() {
        out.at = 0;
        out.write(grid.forms);
        for (int form = 0, last = 0; form < grid.forms; last = grid.templateOf[form++]) {
            out.write(Bytes.zigzag((long) grid.templateOf[form] - last));
        }
        ColumnWriter.writeIndexes(out, grid.formOf, grid.records);
    }

    private void writeColumns() {
        grid.findColumns(templates, slots.count);
        byCell = Grid.room(byCell, slots.count);
        int[] next = grid.nextCells();
        for (int record = 0, value = 0; record < grid.records; record++) {
            int form = grid.formOf[record];
            for (int slot = grid.firstSlots[form], end = grid.firstSlots[form + 1]; slot < end; slot++) {
                byCell[next[grid.columnOf[slot]]++] = slots.values[value++];
            }
        }
        for (int column = 0; column < grid.columns; column++) {
            columns.write(text, byCell, grid.firstCells[column], grid.firstCells[column + 1]);
        }
    }

    public int templateCount() {
        return templates.size;
    }

    /** Returns the stored form of the templates. */
    public byte[] templates() {
        return templates.stored();
    }
}
