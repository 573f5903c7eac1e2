package dev.algsig.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.RecordKind;
import dev.algsig.source.FileRun;
import dev.algsig.source.LineName;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The files of those records of a segment whose names do not tell them, such as sequences. The name {@code app.log:7} tells its file, so
 * most segments store none. Thread-safe.
 */
public final class FileRuns {
    /** Stands for the file of records that have none stored. */
    public static final String NONE = "";

    private static final int ROW_BYTES = 8;

    private final PagedFile file;
    private final int records;
    private final Sections.@Nullable Range section;

    /** Records are mostly asked for in order, so the last run is likely to be the next one too. Threads may race on it. */
    private FileRun last;

    FileRuns(PagedFile file, Sections sections, int records) {
        this.file = file;
        this.records = records;
        section = sections.has(Section.FILE_RUNS) ? sections.get(Section.FILE_RUNS) : null;
        last = new FileRun(0, section == null ? records : 0, NONE);
    }

    /** Returns the file of a record that has none stored. */
    public static String toldBy(String name, RecordKind kind) {
        return kind == RecordKind.SEQUENCE ? name : name.substring(0, LineName.fileLength(name));
    }

    /** Returns the run that includes a record. Its file may be {@link #NONE}. */
    public FileRun at(int ordinal) throws IOException {
        FileRun run = last;
        if (section != null && (ordinal < run.first() || ordinal >= run.end())) {
            run = read(section, ordinal);
            last = run;
        }
        return run;
    }

    private FileRun read(Sections.Range all, int ordinal) throws IOException {
        Sections.Range rows = new Sections.Range(all.start() + Integer.BYTES, ROW_BYTES * file.u32(all.start()));
        if (rows.bytes() == 0 || rows.end() > all.end()) {
            throw file.damaged("its runs of files lie outside their section");
        }
        long row = RecordNames.lastRow(rows, ROW_BYTES, at -> file.u32(at) <= ordinal);
        long first = file.u32(row);
        long end = row + ROW_BYTES < rows.end() ? file.u32(row + ROW_BYTES) : records;
        long from = row == rows.start() ? 0 : file.u32(row - 4);
        long to = file.u32(row + 4);
        if (ordinal < first || ordinal >= end || end > records || from > to || rows.end() + to > all.end()) {
            throw file.damaged("its runs of files are out of order");
        }
        String name = UTF_8.decode(file.bytes(new Sections.Range(rows.end() + from, to - from)))
                .toString();
        return new FileRun((int) first, (int) end, name);
    }

    /** Reads every run. */
    void check() throws IOException {
        for (int ordinal = 0; ordinal < records; ) {
            ordinal = at(ordinal).end();
        }
    }
}
