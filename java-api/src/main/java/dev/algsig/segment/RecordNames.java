package dev.algsig.segment;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** The ids and names of a segment's records. Both are stored as runs, within which they count up. */
public final class RecordNames {
    /** The records with ordinals in {@code [first, end)}, and the name of the first. */
    public record NameRun(int first, int end, NumberedName name) {}

    public static final int ID_RUN_BYTES = 12;
    public static final int NAME_RUN_BYTES = 8;

    private final PagedFile file;
    private final int records;
    private final Sections.Range idRuns;
    private final Sections.Range nameRuns;
    private final Sections.Range names;
    private final long firstId;

    /** Records are mostly asked for in order, so the last run is likely to be the next one too. Threads may race on it. */
    private NameRun lastRun = new NameRun(0, 0, new NumberedName("", -1));

    RecordNames(PagedFile file, Sections sections, int records) throws IOException {
        this.file = file;
        this.records = records;
        idRuns = sections.get(Section.ID_RUNS);
        nameRuns = sections.get(Section.NAME_RUNS);
        names = sections.get(Section.NAMES);
        firstId = file.i64(idRuns.start() + 4);
    }

    public long id(int ordinal) throws IOException {
        if (idRuns.bytes() == ID_RUN_BYTES) {
            return firstId + ordinal;
        }
        long run = rowOf(ordinal, idRuns, ID_RUN_BYTES);
        return file.i64(run + 4) + ordinal - file.u32(run);
    }

    /** Returns the ordinal after the last record whose id counts on from this one's. */
    public int endOfIdRun(int ordinal) throws IOException {
        return endOf(rowOf(ordinal, idRuns, ID_RUN_BYTES), idRuns, ID_RUN_BYTES);
    }

    /** Returns the ordinal of the first record whose id is at least this, or the number of records. */
    public int ordinalFrom(long id) throws IOException {
        if (id <= firstId) {
            return 0;
        }
        long run = lastRow(idRuns, ID_RUN_BYTES, at -> file.i64(at + 4) <= id);
        return (int)
                (file.u32(run) + Math.min(id - file.i64(run + 4), endOf(run, idRuns, ID_RUN_BYTES) - file.u32(run)));
    }

    public String name(int ordinal) throws IOException {
        NameRun run = nameRun(ordinal);
        return run.name().plus(ordinal - run.first());
    }

    public NameRun nameRun(int ordinal) throws IOException {
        NameRun run = lastRun;
        if (ordinal < run.first() || ordinal >= run.end()) {
            long row = rowOf(ordinal, nameRuns, NAME_RUN_BYTES);
            long from = row == nameRuns.start() ? 0 : file.u32(row - 4);
            long to = file.u32(row + 4);
            if (from > to || to > names.bytes()) {
                throw file.damaged("a name lies outside its section");
            }
            file.verify(names.start() + from, to - from);
            String first = new String(
                    file.memory().asSlice(names.start() + from, to - from).toArray(JAVA_BYTE), UTF_8);
            run = new NameRun((int) file.u32(row), endOf(row, nameRuns, NAME_RUN_BYTES), NumberedName.parse(first));
            lastRun = run;
        }
        return run;
    }

    /** Each row of both tables starts with the ordinal of its run's first record. */
    private long rowOf(int ordinal, Sections.Range table, int rowBytes) throws IOException {
        return lastRow(table, rowBytes, at -> file.u32(at) <= ordinal);
    }

    private int endOf(long row, Sections.Range table, int rowBytes) throws IOException {
        return row + rowBytes < table.end() ? (int) file.u32(row + rowBytes) : records;
    }

    private interface RowTest {
        boolean holdsAt(long offset) throws IOException;
    }

    /** Returns the offset of the last row that passes a test, which the first row does. */
    private static long lastRow(Sections.Range table, int rowBytes, RowTest test) throws IOException {
        long low = 0;
        for (long high = table.bytes() / rowBytes; high - low > 1; ) {
            long middle = (low + high) >>> 1;
            if (test.holdsAt(table.start() + rowBytes * middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return table.start() + rowBytes * low;
    }
}
