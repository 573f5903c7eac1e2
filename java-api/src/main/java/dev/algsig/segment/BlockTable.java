package dev.algsig.segment;

import dev.algsig.index.TextBlock;
import dev.algsig.source.Blocks;
import java.io.IOException;

/** Reads the section that says how a segment is cut into blocks. A row has the position and the ordinal at which its block ends. */
public final class BlockTable {
    public static final int ROW_BYTES = 8;

    private BlockTable() {}

    /** Returns the position at which a table's last block ends, or 0 if there is no such table. */
    static long length(PagedFile file, Sections sections, Section table) throws IOException {
        return sections.bytes(table) < ROW_BYTES
                ? 0
                : file.u32(sections.get(table).end() - ROW_BYTES);
    }

    /** Returns the blocks, having checked that none is larger than one that could have been written. */
    static Blocks read(PagedFile file, Sections sections, Section table, int shift, long totalSymbols, int totalRecords)
            throws IOException {
        int size = sections.has(table) ? sections.rows(table, ROW_BYTES) : 0;
        int[] rows = new int[2 * size];
        if (size > 0) {
            file.bytes(sections.get(table)).asIntBuffer().get(rows);
        }
        long[] starts = new long[size + 1];
        int[] firstRecords = new int[size + 1];
        long maxSymbols = TextBlock.MAX_BYTES >> shift;
        boolean sound = size > 0;
        for (int block = 0; block < size; block++) {
            starts[block + 1] = rows[2 * block] & 0xFFFF_FFFFL;
            firstRecords[block + 1] = rows[2 * block + 1];
            long symbols = starts[block + 1] - starts[block];
            long records = (long) firstRecords[block + 1] - firstRecords[block];
            sound &= symbols >= 0
                    && symbols <= maxSymbols
                    && records >= (symbols == maxSymbols && block + 1 < size ? 0 : 1)
                    && records <= TextBlock.MAX_RECORDS;
        }
        if (!sound || starts[size] != totalSymbols || firstRecords[size] != totalRecords) {
            throw file.damaged("its table of blocks makes no sense");
        }
        return new Blocks(starts, firstRecords);
    }
}
