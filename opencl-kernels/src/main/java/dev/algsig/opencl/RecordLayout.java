package dev.algsig.opencl;

import java.lang.foreign.MemorySegment;

/** Tells the kernels where the records of a piece start. {@code records.cl} gives the format. */
final class RecordLayout {
    /** The bytes of input for each entry of the directory. */
    static final int CELL = 64;

    private int[] layout = {};
    private int cells;
    private int cellsFilled;
    private int size;
    private int longest;

    /** Begins a piece with room for so many records. The first may start before the piece does. */
    void begin(Tiling tiling, int records, int firstStart) {
        cells = Math.ceilDiv(tiling.bytes(), CELL);
        if (layout.length <= cells + records) {
            layout = new int[cells + records + 1];
        }
        cellsFilled = 0;
        longest = 0;
        layout[cells] = Tiling.MARGIN + firstStart;
        size = cells + 1;
    }

    /** Starts a record at an offset in the piece, and so ends the last, which is not empty. */
    void add(int start) {
        endRecord(start, (start + CELL - 1) / CELL);
        layout[size++] = Tiling.MARGIN + start;
    }

    /** Ends the last record at the piece's end, and returns the layout. */
    MemorySegment finish(int end) {
        endRecord(end, cells);
        layout[size++] = Integer.MAX_VALUE;
        return MemorySegment.ofArray(layout).asSlice(0, (long) size * Integer.BYTES);
    }

    /** Returns the bytes in the longest record. */
    int longest() {
        return longest;
    }

    private void endRecord(int end, int endCell) {
        int record = size - 1;
        longest = Math.max(longest, Tiling.MARGIN + end - layout[record]);
        int cell = cellsFilled;
        for (; cell < endCell; cell++) {
            layout[cell] = record;
        }
        cellsFilled = cell;
    }
}
