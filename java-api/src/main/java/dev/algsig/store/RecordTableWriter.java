package dev.algsig.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.field.table.LogTables;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.match.RecordKind;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the boundaries, ids and names of a segment's records, in bounded memory. {@link RecordTable} reads them. */
final class RecordTableWriter implements Closeable {
    private final Spool ends;
    private final Spool guide;
    private final Spool idRuns;
    private final Spool nameRuns;
    private final Spool names;
    private int records;
    private long lastId = -2;
    private @Nullable NumberedName runName;
    private int runStart;

    RecordTableWriter(Supplier<Spool> spools) {
        ends = spools.get();
        guide = spools.get();
        idRuns = spools.get();
        nameRuns = spools.get();
        names = spools.get();
    }

    /** Adds the record that ends at a position. Ids ascend. */
    void add(long id, String name, long end) throws IOException {
        ends.appendInt((int) end);
        while ((guide.size() / 4) << SegmentLayout.GUIDE_BITS < end) {
            guide.appendInt(records);
        }
        if (id != lastId + 1) {
            idRuns.appendInt(records);
            idRuns.appendLong(id);
        }
        if (runName == null || !runName.plus(records - runStart).equals(name)) {
            names.append(MemorySegment.ofArray(name.getBytes(UTF_8)));
            nameRuns.appendInt(records);
            nameRuns.appendInt((int) names.size());
            runName = NumberedName.parse(name);
            runStart = records;
        }
        lastId = id;
        records++;
    }

    int records() {
        return records;
    }

    long nameBytes() {
        return names.size();
    }

    SegmentLayout layout(LogTables field, RecordKind kind, int letters, long symbols, boolean indexed) {
        return new SegmentLayout(
                field,
                kind,
                letters,
                symbols,
                records,
                (int) (idRuns.size() / SegmentLayout.ID_RUN_BYTES),
                (int) (nameRuns.size() / SegmentLayout.NAME_RUN_BYTES),
                (int) names.size(),
                indexed);
    }

    void writeTo(OutputFile file, SegmentLayout layout) throws IOException {
        ends.copyTo(file, layout.endsStart());
        guide.copyTo(file, layout.guideStart());
        idRuns.copyTo(file, layout.idRunsStart());
        nameRuns.copyTo(file, layout.nameRunsStart());
        names.copyTo(file, layout.namesStart());
    }

    @Override
    public void close() throws IOException {
        try (ends;
                guide;
                idRuns;
                nameRuns) {
            names.close();
        }
    }
}
