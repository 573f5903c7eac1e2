package dev.algsig.segment;

import dev.algsig.source.Times;
import java.io.IOException;

/**
 * The times of a segment's records. They are stored in groups of consecutive records. A group's row has its least and greatest
 * time, which lets a search skip it. Each time is then the number of steps above the least, in as few bits as the group needs.
 */
public final class RecordTimes implements Times {
    public static final int GROUP_BITS = 8;
    public static final int ROW_BYTES = 32;

    private final PagedFile file;
    private final Sections.Range values;
    private final int records;

    /** Four numbers for each group: the least time, the greatest, the step, and where its values start. */
    private final long[] rows;

    private long least = Long.MAX_VALUE;
    private long greatest = NONE;

    RecordTimes(PagedFile file, Sections sections, int records) throws IOException {
        this.file = file;
        this.records = records;
        if (!sections.has(Section.TIMES)
                || sections.bytes(Section.TIME_GROUPS) != (long) ROW_BYTES * Math.ceilDiv(records, 1 << GROUP_BITS)) {
            throw file.damaged("its times are of other records");
        }
        values = sections.get(Section.TIMES);
        rows = new long[sections.rows(Section.TIME_GROUPS, Long.BYTES)];
        file.bytes(sections.get(Section.TIME_GROUPS)).asLongBuffer().get(rows);
        for (int row = 0; row < rows.length; row += 4) {
            if (rows[row + 2] < 1) {
                throw file.damaged("its times have no step");
            }
            least = Math.min(least, rows[row]);
            greatest = Math.max(greatest, rows[row + 1]);
        }
    }

    /** Returns the bits that a group's values take. The value 0 stands for no time, and a group without any needs no bits. */
    public static int width(long least, long greatest, long step) {
        return least > greatest ? 0 : Long.SIZE - Long.numberOfLeadingZeros((greatest - least) / step + 1);
    }

    @Override
    public long at(int ordinal) throws IOException {
        int row = 4 * (ordinal >> GROUP_BITS);
        int width = width(rows[row], rows[row + 1], rows[row + 2]);
        long bit = (long) width * (ordinal % (1 << GROUP_BITS));
        long word = values.start() + rows[row + 3] + Long.BYTES * (bit >>> 6);
        long value = width == 0 ? 0 : file.i64(word) >>> bit;
        if ((bit & 63) + width > Long.SIZE) {
            value |= file.i64(word + Long.BYTES) << -bit;
        }
        value &= (1L << width) - 1;
        return value == 0 ? NONE : rows[row] + (value - 1) * rows[row + 2];
    }

    @Override
    public boolean mayHave(int firstRecord, int endRecord, long from, long to) {
        boolean overlaps = least < to && greatest >= from;
        if (!overlaps || endRecord - firstRecord == records) {
            return overlaps;
        }
        for (int group = firstRecord >> GROUP_BITS; group <= (endRecord - 1) >> GROUP_BITS; group++) {
            if (rows[4 * group] < to && rows[4 * group + 1] >= from) {
                return true;
            }
        }
        return false;
    }
}
