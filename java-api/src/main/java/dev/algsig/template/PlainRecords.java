package dev.algsig.template;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/** Plain records in an array: the templates of a run, or the rebuilt records of a block. Immutable, as long as its arrays are. */
final class PlainRecords implements Text {
    static final LogTables FIELD =
            LogTables.of(Byte.SIZE, GaloisField.of(Byte.SIZE).alpha());

    private final byte[] bytes;
    private final int[] bounds;
    private final int gap;
    private final int firstRecord;
    private final int records;

    /**
     * Takes so many records, whose ordinals count from the first.
     *
     * @param bounds where each record starts, and where the next would
     * @param gap the number of bytes after each record that belong to none
     */
    PlainRecords(byte[] bytes, int[] bounds, int gap, int firstRecord, int records) {
        this.bytes = bytes;
        this.bounds = bounds;
        this.gap = gap;
        this.firstRecord = firstRecord;
        this.records = records;
    }

    byte[] array() {
        return bytes;
    }

    /** Returns the window over the records with ordinals in {@code [first, end)}. */
    Window window(int first, int end) {
        return new Window(this, start(first), end(end - 1), end(end - 1), first, end);
    }

    @Override
    public LogTables field() {
        return FIELD;
    }

    @Override
    public int recordAt(long position) {
        return recordAt(position, firstRecord);
    }

    @Override
    public int recordAt(long position, int near) {
        int low = near - firstRecord;
        int step = 1;
        for (; low + step < records && bounds[low + step] - gap <= position; step *= 2) {
            low += step;
        }
        for (int high = Math.min(records, low + step); low < high; ) {
            int middle = (low + high) >>> 1;
            if (bounds[middle + 1] - gap <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return firstRecord + low;
    }

    @Override
    public long start(int ordinal) {
        return bounds[ordinal - firstRecord];
    }

    @Override
    public long end(int ordinal) {
        return (long) bounds[ordinal - firstRecord + 1] - gap;
    }

    @Override
    public int symbol(long position) {
        return bytes[(int) position] & 0xFF;
    }

    @Override
    public MemorySegment plain(long from, long to) {
        return MemorySegment.ofArray(bytes).asSlice(from, to - from);
    }
}
