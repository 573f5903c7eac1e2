package dev.algsig.segment;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.RecordKind;
import dev.algsig.source.FileRun;
import dev.algsig.source.LineName;
import dev.algsig.source.Source;
import java.io.IOException;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The ids and names of a segment's records. Both are stored as runs, within which they count up. A run of names such as {@code app.log:1} is
 * thereby also a run of the columns for file and line, in every format.
 */
public final class RecordNames {
    /** The records with ordinals in {@code [first, end)}, and the name of the first. */
    public record NameRun(int first, int end, NumberedName name) {}

    public static final int ID_RUN_BYTES = 12;
    public static final int NAME_RUN_BYTES = 8;

    /** With more runs than this, as where each record has a name of its own, their files are not kept. */
    private static final int MAX_KEPT_RUNS = 1 << 18;

    private final PagedFile file;
    private final int records;
    private final boolean sequences;
    private final Sections.Range idRuns;
    private final Sections.Range nameRuns;
    private final Sections.Range names;
    private final long firstId;

    /** Records are mostly asked for in order, so the last run is likely to be the next one too. Threads may race on it. */
    private NameRun lastRun = new NameRun(0, 0, new NumberedName("", -1));

    private int lastIndex;

    /** The file of each run that has been asked about, since a filter on files goes through them all. */
    private volatile SoftReference<@Nullable FileRun[]> files = new SoftReference<>(null);

    RecordNames(PagedFile file, Sections sections, Parameters parameters) throws IOException {
        sequences = parameters.kind() == RecordKind.SEQUENCE;
        this.file = file;
        records = parameters.records();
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
            long row = nameRuns.start() + (long) NAME_RUN_BYTES * indexOfNameRun(ordinal);
            long from = row == nameRuns.start() ? 0 : file.u32(row - 4);
            long to = file.u32(row + 4);
            if (from > to || to > names.bytes()) {
                throw file.damaged("a name lies outside its section");
            }
            file.verify(names.start() + from, to - from);
            String first = new String(
                    file.memory().asSlice(names.start() + from, to - from).toArray(JAVA_BYTE), UTF_8);
            run = new NameRun((int) file.u32(row), endOf(row, nameRuns, NAME_RUN_BYTES), NumberedName.parse(first));
            if (ordinal < run.first() || ordinal >= run.end() || run.end() > records) {
                throw file.damaged("its runs of names are out of order");
            }
            lastRun = run;
        }
        return run;
    }

    /** Returns a run that includes this record, and whose names tell one file. */
    FileRun fileRun(int ordinal) throws IOException {
        int runs = (int) (nameRuns.bytes() / NAME_RUN_BYTES);
        @Nullable FileRun[] kept = files.get();
        if (kept == null) {
            kept = new FileRun[runs <= MAX_KEPT_RUNS ? runs : 0];
            files = new SoftReference<>(kept);
        }
        int index = indexOfNameRun(ordinal);
        FileRun known = index < kept.length ? kept[index] : null;
        if (known != null && ordinal >= known.first() && ordinal < known.end()) {
            return known;
        }
        NameRun run = nameRun(ordinal);
        String name = run.name().plus(ordinal - run.first());
        // The name of a sequence may end in a number after a colon, but that is no line.
        int length = sequences ? name.length() : LineName.fileLength(name);
        if (length == name.length() && run.name().number() >= 0) {
            // Names such as row1 and row2 have no file in common.
            return new FileRun(ordinal, ordinal + 1, name);
        }
        known = new FileRun(run.first(), run.end(), name.substring(0, length));
        if (index < kept.length) {
            kept[index] = known;
        }
        return known;
    }

    /** Returns a record's line, or {@link Source#NO_LINE}. */
    long line(int ordinal) throws IOException {
        if (sequences) {
            return Source.NO_LINE;
        }
        NameRun run = nameRun(ordinal);
        return run.name().number() >= 0 && run.name().prefix().endsWith(":")
                ? run.name().number() + ordinal - run.first()
                : LineName.of(name(ordinal)).line();
    }

    /** Tries the last run and the one after it before a search. */
    private int indexOfNameRun(int ordinal) throws IOException {
        int guess = lastIndex;
        long row = nameRuns.start() + (long) NAME_RUN_BYTES * guess;
        if (ordinal >= endOf(row, nameRuns, NAME_RUN_BYTES) && row + NAME_RUN_BYTES < nameRuns.end()) {
            row += NAME_RUN_BYTES;
        }
        if (ordinal < file.u32(row) || ordinal >= endOf(row, nameRuns, NAME_RUN_BYTES)) {
            row = rowOf(ordinal, nameRuns, NAME_RUN_BYTES);
        }
        int index = (int) ((row - nameRuns.start()) / NAME_RUN_BYTES);
        lastIndex = index;
        return index;
    }

    /** Each row of both tables starts with the ordinal of its run's first record. */
    private long rowOf(int ordinal, Sections.Range table, int rowBytes) throws IOException {
        return lastRow(table, rowBytes, at -> file.u32(at) <= ordinal);
    }

    private int endOf(long row, Sections.Range table, int rowBytes) throws IOException {
        return row + rowBytes < table.end() ? (int) file.u32(row + rowBytes) : records;
    }

    interface RowTest {
        boolean holdsAt(long offset) throws IOException;
    }

    /** Returns the offset of the last row that passes a test, which the first row does. */
    static long lastRow(Sections.Range table, int rowBytes, RowTest test) throws IOException {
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
