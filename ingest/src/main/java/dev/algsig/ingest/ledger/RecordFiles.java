package dev.algsig.ingest.ledger;

import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.search.LineName;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Leads from a store's records back to their files. A line's name tells its file, but for a sequence only the {@link Ledger} does. */
public final class RecordFiles {
    private record Run(long endId, StoredFile file) {}

    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    public RecordFiles(Snapshot snapshot) throws IOException {
        Ledger ledger = LedgerFormat.decode(snapshot.commitData());
        if (ledger != null) {
            ledger.files().forEach(this::add);
        }
    }

    private void add(StoredFile file) {
        long[] bounds = file.ids.bounds();
        // Lines are left to their names, which are right even if the file was renamed as it grew.
        for (int i = 0; i < bounds.length && file.bookmark.lineStart() == 0; i += 2) {
            runs.put(bounds[i], new Run(bounds[i + 1], file));
        }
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
