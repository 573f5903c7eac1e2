package dev.algsig.ingest.ledger;

import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.search.LineName;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Leads from a store's records back to their files. A line's name tells its file, but for a sequence only the {@link Ledger} does. */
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

    /** Tells whether the ledger adds nothing to what the records' names tell. */
    public boolean isEmpty() {
        return runs.isEmpty();
    }

    /** Deletes the records that only the ledger can trace to files that pass a test, and returns their number. */
    public long delete(Predicate<String> files, StoreWriter writer) throws IOException {
        long deleted = 0;
        for (Map.Entry<Long, Run> run : runs.entrySet()) {
            if (files.test(run.getValue().file().name())) {
                deleted += writer.deleteIds(run.getKey(), run.getValue().endId());
            }
        }
        return deleted;
    }

    /** Returns the name of a record's file or, if nothing tells that, the record's own. */
    public String fileOf(Result record) throws IOException {
        Map.Entry<Long, Run> run = runs.floorEntry(record.id());
        String name = record.name();
        if (run != null && record.id() < run.getValue().endId()) {
            String file = run.getValue().file().name();
            boolean isMemberOfArchive = name.startsWith(file + "/");
            if (!isMemberOfArchive) {
                return file;
            }
        }
        return record.kind() == RecordKind.TEXT ? name.substring(0, LineName.fileLength(name)) : name;
    }
}
