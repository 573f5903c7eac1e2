package dev.algsig.source;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How a source's text is cut into blocks, which are the units that a plan reads or skips. Immutable.
 *
 * <p>A block holds either whole records or a <em>piece</em> of one long record, and never both. So the pieces of a record are
 * just the consecutive blocks that have the same first record.
 */
public final class Blocks {
    /** Empty records take no text, so only this bounds how many of them a block has. */
    private static final int MAX_CUT_RECORDS = 1 << 16;

    private final long[] starts;
    private final int[] firstRecords;
    private final BitSet continuations = new BitSet();

    /** Takes each block's first position and first record, followed by the totals. It keeps the arrays. */
    public Blocks(long[] starts, int[] firstRecords) {
        this.starts = starts;
        this.firstRecords = firstRecords;
        for (int block = 1; block < size(); block++) {
            if (firstRecords[block] == firstRecords[block - 1]) {
                continuations.set(block);
            }
        }
    }

    /** Cuts records that lie end to end, for a source that stores no blocks of its own. */
    public static Blocks cut(Text text, int records, int blockSymbols) throws IOException {
        long total = records == 0 ? 0 : text.end(records - 1);
        // Two blocks in a row hold more than blockSymbols, unless one is the last piece of a record or is full of
        // records.
        long[] starts = new long[(int) (3 * (total / blockSymbols)) + 2 * (records / MAX_CUT_RECORDS) + 3];
        int[] firstRecords = new int[starts.length];
        int count = 0;
        long position = 0;
        for (int record = 0; record < records; count++) {
            starts[count] = position;
            firstRecords[count] = record;
            long limit = position + blockSymbols;
            if (text.end(record) > limit) {
                position = limit;
                continue;
            }
            int fitting = position > text.start(record) ? record + 1 : limit >= total ? records : text.recordAt(limit);
            record += Math.min(fitting - record, MAX_CUT_RECORDS);
            position = text.end(record - 1);
        }
        starts[count] = total;
        firstRecords[count] = records;
        return new Blocks(Arrays.copyOf(starts, count + 1), Arrays.copyOf(firstRecords, count + 1));
    }

    public int size() {
        return starts.length - 1;
    }

    /** Returns a block's first position; for {@link #size}, the number of symbols. */
    public long start(int block) {
        return starts[block];
    }

    /** Returns the ordinal of a block's first record; for {@link #size}, the number of records. */
    public int firstRecord(int block) {
        return firstRecords[block];
    }

    /** Returns the ordinal after a block's last record. */
    public int endRecord(int block) {
        return Math.max(firstRecords[block + 1], firstRecords[block] + 1);
    }

    public boolean isPiece(int block) {
        return continuations.get(block) || continuations.get(block + 1);
    }

    /** Tells whether any of the blocks in {@code [first, end)} is a piece. */
    public boolean hasPieces(int first, int end) {
        int next = continuations.nextSetBit(first);
        return next >= 0 && next <= end;
    }

    /** Returns the block in which a block's first record begins. */
    public int firstPiece(int block) {
        return continuations.previousClearBit(block);
    }

    /** Returns the block after the one in which a block's last record ends. */
    public int endPiece(int block) {
        return continuations.nextClearBit(block + 1);
    }

    /** Returns the block in which a record begins. */
    public int ofRecord(int ordinal) {
        int found = Arrays.binarySearch(firstRecords, 0, size(), ordinal);
        return firstPiece(found >= 0 ? found : -found - 2);
    }

    /** Returns the block that holds a position. */
    public int at(long position) {
        int low = 0;
        for (int high = size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= position) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a copy of a set in which each long record has all of its pieces or none. */
    public BitSet wholeRecords(BitSet blocks) {
        BitSet whole = (BitSet) blocks.clone();
        for (int block = continuations.isEmpty() ? -1 : blocks.nextSetBit(0);
                block >= 0;
                block = blocks.nextSetBit(endPiece(block))) {
            whole.set(firstPiece(block), endPiece(block));
        }
        return whole;
    }

    /** Adds to a set every block in which a record begins. */
    public void addBeginnings(BitSet blocks) {
        BitSet beginnings = (BitSet) continuations.clone();
        beginnings.flip(0, size());
        blocks.or(beginnings);
    }

    /** Returns the window over consecutive blocks, of a text that has the positions of this table. */
    public Window window(Text text, int first, int end) {
        return new Window(
                text, starts[first], starts[end], starts[endPiece(end - 1)], firstRecords[first], endRecord(end - 1));
    }

    /** Returns the window over one block, with all of its text. */
    public Window window(Encoding encoding, int block) throws IOException {
        Text text = encoding.textOf(firstRecords[block]);
        if (isPiece(block)) {
            return window(text, block, block + 1);
        }
        long end = text.end(endRecord(block) - 1);
        return new Window(text, text.start(firstRecords[block]), end, end, firstRecords[block], endRecord(block));
    }
}
