package dev.algsig.ingest.ledger;

import dev.algsig.source.FileRun;
import dev.algsig.source.LineName;
import dev.algsig.source.Source;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a store's records back to their files. Segments of releases before 1.2 do not store the file of a sequence or a named row, so
 * there only the {@link Ledger} tells it.
 */
public final class RecordFiles {
    private record Run(long endId, StoredFile file) {}

    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    public RecordFiles(Snapshot snapshot) throws IOException {
        this(Ledger.of(snapshot));
    }

    public RecordFiles(StoreWriter writer) throws IOException {
        this(Ledger.of(writer));
    }

    private RecordFiles(@Nullable Ledger ledger) {
        if (ledger != null) {
            ledger.files().forEach(this::add);
        }
    }

    private void add(StoredFile file) {
        // Lines are left to their names, which are right even if the file was renamed as it grew.
        if (file.bookmark.lineStart() == 0) {
            file.ids.runs().forEach(run -> runs.put(run.from(), new Run(run.to(), file)));
        }
    }

    /** Deletes the sequences and rows that the ledger traces to files that pass a test, and returns their number. */
    public long delete(Predicate<String> files, StoreWriter writer) throws IOException {
        long deleted = 0;
        for (Map.Entry<Long, Run> run : runs.entrySet()) {
            if (files.test(run.getValue().file().name())) {
                deleted += writer.deleteIds(run.getKey(), run.getValue().endId());
            }
        }
        return deleted;
    }

    /** Returns the run of a record's file. That is the one stored with it, or else the ledger's, or else what its name tells. */
    public FileRun runOf(Source source, int ordinal) throws IOException {
        FileRun own = source.fileRun(ordinal);
        long id = source.id(ordinal);
        Map.Entry<Long, Run> run = runs.floorEntry(id);
        if (run != null && id < run.getValue().endId()) {
            String file = run.getValue().file().name();
            String name = source.name(ordinal);
            boolean isStored = !own.file()
                    .equals(source.holdsSequences() ? name : LineName.of(name).file());
            boolean isMemberOfArchive = name.startsWith(file + "/");
            if (!isStored && !isMemberOfArchive) {
                return new FileRun(ordinal, ordinal + 1, file);
            }
        }
        return own;
    }
}
