package dev.algsig.ingest.ledger;

import dev.algsig.source.Times;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A store's record of its files: an entry for each text that it has read, the logs whose rotation it watches, and the paths and options
 * that it was given. It is kept in the store's commit data, so it changes in the same commit as the records do, and a kill can neither
 * lose a line nor repeat one. Deleting records leaves it as it is, so they do not come back.
 */
public final class Ledger {
    private final Set<StoredFile> files = new LinkedHashSet<>();
    private final Map<String, StoredFile> byLocation = new HashMap<>();
    private final Map<String, WatchedLog> logs = new LinkedHashMap<>();
    private final Map<String, RememberedPath> paths = new LinkedHashMap<>();
    private final boolean isNew;
    private boolean incomplete;
    private boolean changed;

    Ledger(boolean isNew, boolean incomplete) {
        this.isNew = isNew;
        this.incomplete = incomplete;
    }

    /** Returns a writer's ledger, or null if a program keeps commit data of its own there. */
    public static @Nullable Ledger of(StoreWriter writer) throws IOException {
        return of(writer.commitData());
    }

    /** Does the same for a snapshot. */
    public static @Nullable Ledger of(Snapshot snapshot) throws IOException {
        return of(snapshot.commitData());
    }

    private static @Nullable Ledger of(byte[] data) throws IOException {
        if (data.length == 0) {
            return new Ledger(/* isNew= */ true, /* incomplete= */ false);
        }
        Ledger ledger = LedgerFormat.decode(data);
        if (ledger != null) {
            ledger.changed = false;
        }
        return ledger;
    }

    /** Makes any changes part of the writer's next commit. */
    public void saveTo(StoreWriter writer) throws IOException {
        if (changed) {
            writer.setCommitData(LedgerFormat.encode(this));
            changed = false;
        }
    }

    /** Tells whether the store had no ledger before this one. */
    public boolean isNew() {
        return isNew;
    }

    /** Tells whether the store had records before it had a ledger. */
    public boolean isIncomplete() {
        return incomplete;
    }

    /** Notes whether the store has records from before its ledger. */
    public void begin(boolean hadRecords) {
        changed |= isNew || incomplete != hadRecords;
        incomplete = hadRecords;
    }

    public Collection<StoredFile> files() {
        return Collections.unmodifiableSet(files);
    }

    @Nullable
    StoredFile at(String location) {
        return byLocation.get(location);
    }

    /** Returns where the files were last seen whose records have times. */
    public NavigableSet<String> timedLocations() {
        NavigableSet<String> locations = new TreeSet<>();
        for (StoredFile file : files) {
            if (file.bookmark.time() != Times.NONE) {
                locations.add(file.location);
            }
        }
        return locations;
    }

    /** Returns the watched logs by their locations. */
    Map<String, WatchedLog> logs() {
        return Collections.unmodifiableMap(logs);
    }

    /** Notes the state of a log, or with null stops watching it. */
    void watch(String location, @Nullable WatchedLog log) {
        WatchedLog before = log == null ? logs.remove(location) : logs.put(location, log);
        changed |= before == null ? log != null : log == null || !before.isSame(log);
    }

    /** Returns where a location led at the last look, which is the location itself unless that is a watched link. */
    String targetOf(String location) {
        WatchedLog log = logs.get(location);
        return log == null ? location : log.target();
    }

    /** Returns the remembered paths by their locations, in the order in which they were first given. */
    public Map<String, RememberedPath> paths() {
        return Collections.unmodifiableMap(paths);
    }

    public void remember(RememberedPath path) {
        RememberedPath before = paths.put(path.root().location(), path);
        changed |= before == null || !before.isSame(path);
    }

    public void forget(String location) {
        changed |= paths.remove(location) != null;
    }

    /** Adds an entry. It displaces any other from its location. */
    void add(StoredFile file) {
        files.add(file);
        if (!file.displaced) {
            StoredFile before = byLocation.put(file.location, file);
            if (before != null) {
                before.displaced = true;
            }
        }
        changed = true;
    }

    /** Notes where and how a file has been seen. */
    void move(StoredFile file, String location, Stamp stamp) {
        if (file.displaced || !file.location.equals(location) || !file.stamp.isSame(stamp)) {
            displace(file);
            file.displaced = false;
            file.location = location;
            file.stamp = stamp;
            add(file);
        }
    }

    /** Notes that an entry's text is no longer at its location. The entry stays, since the text may turn up elsewhere. */
    void displace(StoredFile file) {
        changed |= byLocation.remove(file.location, file);
        file.displaced = true;
    }

    public void remove(StoredFile file) {
        displace(file);
        changed |= files.remove(file);
    }

    /** Notes what a reading has stored, given the number of records that it met, and the ids of those that were new. */
    public void record(Reading reading, long records, IdRanges added) {
        Bookmark bookmark = reading.bookmark(records);
        StoredFile file = reading.known();
        if (file != null) {
            file.bookmark = bookmark;
            move(file, reading.location(), reading.stamp());
            changed = true;
        } else if (records > 0) {
            file = new StoredFile(reading.file().name(), reading.location(), reading.stamp(), bookmark);
            add(file);
        } else {
            return;
        }
        file.ids.append(added, reading.stamp().modified());
    }

    /** Does the same for a file that was read whole, without a look at the ledger. Returns whether the store had it already. */
    public boolean recordAgain(Reading reading, long records, IdRanges added) {
        StoredFile earlier = at(reading.location());
        if (earlier == null || !reading.startsLike(earlier.text())) {
            record(reading, records, added);
            return false;
        }
        earlier.bookmark = reading.bookmark(records);
        earlier.ids.append(added, reading.stamp().modified());
        move(earlier, reading.location(), reading.stamp());
        changed = true;
        return true;
    }
}
