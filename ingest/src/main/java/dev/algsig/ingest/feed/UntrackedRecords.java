package dev.algsig.ingest.feed;

import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.NameFilter;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The records that no entry of the ledger accounts for, because the store had them before it had a {@link Ledger}, as every store of release 1.0.0 did. Only their names tell where they
 * came from, and nothing tells whether those files have changed since.
 */
final class UntrackedRecords {
    private final Set<String> files = new HashSet<>();
    private boolean hasOtherNames;

    /** Reads the name of every record. */
    UntrackedRecords(StoreWriter writer, Ledger ledger, List<Reading> readings) throws IOException {
        Set<String> wanted = new HashSet<>();
        readings.forEach(reading -> wanted.add(reading.file().name()));
        Set<String> known = new HashSet<>();
        ledger.files().forEach(file -> known.add(file.name()));
        // A writer shows names to a filter of deletions, which here deletes nothing.
        writer.deleteNamed(NameFilter.byFile(file -> {
            if (!known.contains(file)) {
                hasOtherNames |= !wanted.contains(file);
                if (wanted.contains(file)) {
                    files.add(file);
                }
            }
            return false;
        }));
    }

    /** Tells whether some records bear the name of none of the files that are to be read. */
    boolean hasOtherNames() {
        return hasOtherNames;
    }

    /** Throws if a file that is to be read has records already. */
    void refuse() throws IOException {
        if (!files.isEmpty()) {
            throw new InputException(
                    Collections.min(files),
                    "the store has records of this file, but no record of how far it was read, as in a store of release 1.0.0; give --mirror once to replace them, or use a new store");
        }
    }

    /** Deletes the records of the files that are to be read. */
    void deleteFrom(StoreWriter writer) throws IOException {
        if (!files.isEmpty()) {
            writer.deleteNamed(NameFilter.byFile(files::contains));
        }
    }
}
