package dev.algsig.segment.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.segment.NumberedName;
import dev.algsig.segment.RecordNames;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Collects the ids and names of a segment's records, in bounded memory. {@link RecordNames} reads them. */
final class RecordNamesWriter implements Closeable {
    private final Spool idRuns;
    private final Spool nameRuns;
    private final Spool names;
    private int records;
    private long nextId = -1;
    private @Nullable NumberedName runName;
    private int runStart;

    RecordNamesWriter(Workspace workspace) {
        idRuns = workspace.newSpool();
        nameRuns = workspace.newSpool();
        names = workspace.newSpool();
    }

    /** Adds {@code count} records whose ids count up from {@code id}, and whose names do from {@code first.plus(offset)}. */
    void add(long id, NumberedName first, int offset, int count) throws IOException {
        if (id != nextId) {
            idRuns.appendInt(records);
            idRuns.appendLong(id);
        }
        nextId = id + count;
        for (int done = 0, step; done < count; done += step, records += step) {
            NumberedName run = runFor(first.plus(offset + done));
            int left = count - done;
            // A number that outgrows 18 digits is parsed differently, so the run may not serve the last of them.
            step = left == 1 || run.plus(records - runStart + left - 1).equals(first.plus(offset + count - 1))
                    ? left
                    : 1;
        }
    }

    /** Returns the run that gives the next record this name, which is a new one unless the current one does. */
    private NumberedName runFor(String name) throws IOException {
        if (runName == null || !runName.plus(records - runStart).equals(name)) {
            names.append(MemorySegment.ofArray(name.getBytes(UTF_8)));
            nameRuns.appendInt(records);
            nameRuns.appendInt((int) names.size());
            runName = NumberedName.parse(name);
            runStart = records;
        }
        return runName;
    }

    int records() {
        return records;
    }

    long nameBytes() {
        return names.size();
    }

    void writeTo(OutputFile file, Sections sections) throws IOException {
        sections.write(Section.ID_RUNS, idRuns, file);
        sections.write(Section.NAME_RUNS, nameRuns, file);
        sections.write(Section.NAMES, names, file);
    }

    @Override
    public void close() throws IOException {
        try (idRuns;
                nameRuns) {
            names.close();
        }
    }
}
