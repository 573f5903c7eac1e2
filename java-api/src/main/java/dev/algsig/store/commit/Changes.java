package dev.algsig.store.commit;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Times;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.NumberedName;
import dev.algsig.segment.write.MemorySource;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.signature.SignatureMap;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.UpdateOutcome;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Routes a writer's changes: new records into open segments, replacements into a buffer, deletions into tombstones. */
public final class Changes implements Closeable {
    /** Replacements arrive in any order, and a segment's ids ascend, so this many bytes of them are sorted at a time. */
    private static final int BUFFER_BYTES = 16 << 20;

    private static final int BYTES_PER_BUFFERED = 160;

    private record Replacement(String name, RecordKind kind, long time, RecordSource source) {}

    private final LogTables field;
    private final SegmentSet segments;
    private final SegmentSink additions;
    private final StoreWorkspace workspace;
    private final NavigableMap<Long, Replacement> replacements = new TreeMap<>();
    private long bufferedBytes;
    private long nextId;

    /** Records from this id on are in segments that are still being written. */
    private long firstUnsealed;

    public Changes(StoreWorkspace workspace, Commit base) throws IOException {
        this.workspace = workspace;
        field = base.field();
        segments = new SegmentSet(workspace, base);
        additions = new SegmentSink(workspace, segments::add);
        nextId = base.manifest().nextId();
        firstUnsealed = nextId;
    }

    public StoreSettings settings() {
        return workspace.settings();
    }

    public LogTables field() {
        return field;
    }

    public long add(String name, RecordKind kind, long time, RecordSource source) throws IOException {
        additions.writer(kind).add(nextId, name, time, source);
        return nextId++;
    }

    /** Adds a batch's records, and returns the first one's id. */
    public long addAll(String firstName, RecordKind kind, Batch records, Times times) throws IOException {
        NumberedName names = NumberedName.parse(firstName);
        long firstId = nextId;
        for (int added = 0; added < records.size(); nextId = firstId + added) {
            added = additions.writer(kind).addAll(nextId, names, records, times, added);
        }
        return firstId;
    }

    public boolean delete(long id) throws IOException {
        return remove(id) != null;
    }

    /** Finishes the open segments, so that a {@link Selection} sees every record. */
    public void seal() throws IOException {
        sealAdditions();
        sealReplacements();
    }

    /** Deletes the picked records of the finished segments, or none if it throws. Returns their number. */
    public long delete(Selection selection) throws IOException {
        return segments.delete(selection);
    }

    /** Deletes the oldest records of the finished segments until those fit, or none if it throws. Returns their number. */
    public long keepNewest(long bytes) throws IOException {
        return delete(Selection.ids(0, SizeLimit.firstKept(segments.segments(), nextId, bytes)));
    }

    public byte[] data() {
        return segments.data();
    }

    public void setData(byte[] data) {
        segments.setData(data);
    }

    public boolean replace(long id, RecordKind kind, long newTime, RecordSource source) throws IOException {
        SegmentSet.Label old = remove(id);
        if (old == null) {
            return false;
        }
        String name = old.name();
        long time = newTime != Times.NONE ? newTime : old.time();
        if (source instanceof MemorySource(MemorySegment symbols, boolean encoded)
                && symbols.byteSize() < BUFFER_BYTES) {
            RecordSource copy = new MemorySource(MemorySegment.ofArray(symbols.toArray(JAVA_BYTE)), encoded);
            replacements.put(id, new Replacement(name, kind, time, copy));
            bufferedBytes += symbols.byteSize() + 2L * name.length() + BYTES_PER_BUFFERED;
            if (bufferedBytes >= BUFFER_BYTES) {
                sealReplacements();
            }
        } else {
            write(new TreeMap<>(Map.of(id, new Replacement(name, kind, time, source))));
        }
        return true;
    }

    /** Removes a record from wherever it is, and returns its name and time, or null if there is none. */
    private SegmentSet.@Nullable Label remove(long id) throws IOException {
        Replacement buffered = replacements.remove(id);
        if (buffered != null) {
            return new SegmentSet.Label(buffered.name(), buffered.time());
        }
        sealIfAdded(id);
        return segments.delete(id);
    }

    public UpdateOutcome replaceIf(long id, SignatureMap expected, RecordKind kind, long time, RecordSource source)
            throws IOException {
        PlainRecord current = find(id);
        if (current == null) {
            return UpdateOutcome.MISSING;
        }
        // This comes first: two increments of one counter have the same result, and the second must not pass for done.
        if (!current.signature(workspace.dispatcher()).equals(expected)) {
            return UpdateOutcome.CONFLICT;
        }
        RecordSource changed = kind == current.kind() && (time == Times.NONE || time == timeOf(id))
                ? current.unlessEqual(source, field, workspace.dispatcher())
                : source;
        if (changed == null) {
            return UpdateOutcome.UNCHANGED;
        }
        replace(id, kind, time, changed);
        return UpdateOutcome.REPLACED;
    }

    /** Returns a record as the next commit would have it. It can be read until segments are next merged. */
    private @Nullable PlainRecord find(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            return PlainRecord.of(buffered.kind(), (MemorySource) buffered.source(), field, workspace.dispatcher());
        }
        sealIfAdded(id);
        LiveSegment.Place place = segments.find(id);
        return place == null ? null : PlainRecord.of(place.record(), workspace.dispatcher());
    }

    /** Returns the time of a record that {@link #find} has found. */
    private long timeOf(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            return buffered.time();
        }
        LiveSegment.Place place = requireNonNull(segments.find(id));
        return place.holder().times().at(place.ordinal());
    }

    private void sealIfAdded(long id) throws IOException {
        if (id >= firstUnsealed && id < nextId) {
            sealAdditions();
            segments.mergeSmall();
        }
    }

    /** Commits, with small segments merged. Returns whether there was anything to commit. */
    public boolean commit() throws IOException {
        sealAdditions();
        sealReplacements();
        segments.mergeSmall();
        return segments.commit(nextId);
    }

    /** Commits, with as few segments as possible, all written with these settings. Returns whether there was anything to commit. */
    public boolean compact(StoreSettings settings) throws IOException {
        sealAdditions();
        sealReplacements();
        boolean converts = !settings.equals(workspace.settings());
        workspace.changeSettings(settings);
        segments.mergeAll(converts);
        return segments.commit(nextId);
    }

    private void sealAdditions() throws IOException {
        additions.seal();
        firstUnsealed = nextId;
    }

    private void sealReplacements() throws IOException {
        if (!replacements.isEmpty()) {
            write(replacements);
            replacements.clear();
        }
        bufferedBytes = 0;
    }

    private void write(NavigableMap<Long, Replacement> sorted) throws IOException {
        try (SegmentSink sink = new SegmentSink(workspace, segments::add)) {
            for (Map.Entry<Long, Replacement> entry : sorted.entrySet()) {
                Replacement record = entry.getValue();
                sink.writer(record.kind()).add(entry.getKey(), record.name(), record.time(), record.source());
            }
            sink.seal();
        }
        segments.mergeSmall();
    }

    @Override
    public void close() throws IOException {
        try (segments) {
            additions.close();
        }
    }
}
