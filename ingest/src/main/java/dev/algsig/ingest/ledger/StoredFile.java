package dev.algsig.ingest.ledger;

import dev.algsig.store.StoreWriter;
import java.io.IOException;

/**
 * An entry of the {@link Ledger}: one text that a store has read, and where it was last seen. It stays the same entry when the file
 * grows, is renamed or is compressed. A new log under the same name gets another.
 */
public final class StoredFile {
    /** The name under which it was first read. */
    final String name;

    final IdRanges ids = new IdRanges();
    /** Where it was last seen. */
    String location;
    /** Whether its text has since gone from there. It may still turn up under another name. */
    boolean displaced;

    Stamp stamp;
    Bookmark bookmark;

    StoredFile(String name, String location, Stamp stamp, Bookmark bookmark) {
        this.name = name;
        this.location = location;
        this.stamp = stamp;
        this.bookmark = bookmark;
    }

    public String name() {
        return name;
    }

    public String location() {
        return location;
    }

    Fingerprint text() {
        return bookmark.text();
    }

    /** Deletes its records, and returns false if the ids of the oldest have been forgotten. */
    public boolean deleteFrom(StoreWriter writer) throws IOException {
        ids.deleteFrom(writer);
        return ids.count() >= bookmark.records();
    }
}
