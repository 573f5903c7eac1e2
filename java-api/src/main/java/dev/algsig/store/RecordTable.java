package dev.algsig.store;

import static dev.algsig.store.SegmentLayout.GUIDE_BITS;
import static dev.algsig.store.SegmentLayout.ID_RUN_BYTES;
import static dev.algsig.store.SegmentLayout.NAME_RUN_BYTES;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.kernel.Memory;
import java.io.IOException;

/** The boundaries, ids and names of a segment's records. A record's ordinal is its place in the segment. */
final class RecordTable {
    private static final int FEW_RECORDS = 32;

    /** More lines of text than end within a cell of the guide. */
    private static final int GLANCE = 16;

    private final PagedFile file;
    private final SegmentLayout layout;
    private final long ends;
    private final long guide;
    private final long idRuns;
    private final long firstId;

    RecordTable(PagedFile file, SegmentLayout layout) throws IOException {
        this.file = file;
        this.layout = layout;
        ends = layout.endsStart();
        guide = layout.guideStart();
        idRuns = layout.idRunsStart();
        firstId = file.i64(idRuns + 4);
    }

    int size() {
        return layout.records();
    }

    long firstId() {
        return firstId;
    }

    long start(int ordinal) throws IOException {
        return ordinal == 0 ? 0 : end(ordinal - 1);
    }

    long end(int ordinal) throws IOException {
        return file.u32(ends + 4L * ordinal);
    }

    /** Returns the ordinal of the record that holds a position. */
    int ordinalAt(long position) throws IOException {
        int low = 0;
        int high = size() - 1;
        // The guide costs a cache miss, which the ends of a few long records do not.
        if (high > FEW_RECORDS) {
            long cell = guide + 4 * (position >> GUIDE_BITS);
            low = (int) file.u32(cell);
            int passed = low <= size() - GLANCE ? endsUpTo(position, low) : GLANCE;
            if (passed < GLANCE) {
                return low + passed;
            }
            high = cell + 4 < idRuns ? (int) file.u32(cell + 4) : high;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Counts among {@link #GLANCE} records from one on. A loop of fixed length has no branch to mispredict. */
    private int endsUpTo(long position, int first) throws IOException {
        long from = ends + 4L * first;
        file.verify(from, 4L * GLANCE);
        int count = 0;
        for (int i = 0; i < GLANCE; i++) {
            count += (int) ((Memory.u32(file.memory(), from + 4L * i) - position - 1) >>> 63);
        }
        return count;
    }

    long id(int ordinal) throws IOException {
        if (layout.idRuns() == 1) {
            return firstId + ordinal;
        }
        long run = lastRun(idRuns, layout.idRuns(), ID_RUN_BYTES, at -> file.u32(at) <= ordinal);
        return file.i64(run + 4) + ordinal - file.u32(run);
    }

    /** Returns the ordinal of the record with an id, or -1. */
    int ordinalOf(long id) throws IOException {
        if (id < firstId) {
            return -1;
        }
        long run = lastRun(idRuns, layout.idRuns(), ID_RUN_BYTES, at -> file.i64(at + 4) <= id);
        long limit = run + ID_RUN_BYTES < layout.nameRunsStart() ? file.u32(run + ID_RUN_BYTES) : size();
        long offset = id - file.i64(run + 4);
        return offset < limit - file.u32(run) ? (int) (file.u32(run) + offset) : -1;
    }

    /** Returns the ordinal of the first record whose id is at least this, or the number of records. */
    int ordinalFrom(long id) throws IOException {
        if (id < firstId) {
            return 0;
        }
        long run = lastRun(idRuns, layout.idRuns(), ID_RUN_BYTES, at -> file.i64(at + 4) <= id);
        long limit = run + ID_RUN_BYTES < layout.nameRunsStart() ? file.u32(run + ID_RUN_BYTES) : size();
        return (int) (file.u32(run) + Math.min(id - file.i64(run + 4), limit - file.u32(run)));
    }

    String name(int ordinal) throws IOException {
        long run = lastRun(layout.nameRunsStart(), layout.nameRuns(), NAME_RUN_BYTES, at -> file.u32(at) <= ordinal);
        long from = run == layout.nameRunsStart() ? 0 : file.u32(run - 4);
        long bytes = file.u32(run + 4) - from;
        file.verify(layout.namesStart() + from, bytes);
        String first = new String(
                file.memory().asSlice(layout.namesStart() + from, bytes).toArray(JAVA_BYTE), UTF_8);
        return NumberedName.parse(first).plus(ordinal - (int) file.u32(run));
    }

    private interface RowTest {
        boolean holdsAt(long offset) throws IOException;
    }

    /** Returns the offset of the last row that passes a test, which the first row does. */
    private static long lastRun(long start, int rows, int rowBytes, RowTest test) throws IOException {
        int low = 0;
        for (int high = rows; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (test.holdsAt(start + (long) rowBytes * middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return start + (long) rowBytes * low;
    }
}
