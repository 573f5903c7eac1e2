package dev.algsig.store.commit;

import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileRuns;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.NumberedName;
import dev.algsig.segment.Segment;
import dev.algsig.segment.write.NewRecord;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.segment.write.SegmentSettings;
import dev.algsig.signature.SignatureMap;
import dev.algsig.source.Attachments;
import dev.algsig.source.Times;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Routes a writer's changes: new records into open segments, replacements into a buffer, deletions into tombstones. Callers hold the
 * {@link #lock}, unless a method says otherwise.
 */
public final class Changes implements Closeable {
    /** Replacements arrive in any order, and a segment's ids ascend, so this many bytes of them are sorted at a time. */
    private static final int BUFFER_BYTES = 16 << 20;

    private static final int BYTES_PER_BUFFERED = 160;

    private record Replacement(String name, NewRecord record) {}

    /** Fair, or a writer that never pauses would keep a finished merge from its commit. */
    private final Lock lock = new ReentrantLock(true);

    private final LogTables field;
    private final Head head;
    private final MergeScheduler merges;
    private final SegmentSet segments;
    private final SegmentSink additions;
    private final StoreWorkspace workspace;
    private final NavigableMap<Long, Replacement> replacements = new TreeMap<>();
    private long bufferedBytes;
    private long nextId;
    private byte[] data;
    private boolean dataChanged;
    private boolean mayMergeUncommitted = true;
    private OptionalLong sizeLimit = OptionalLong.empty();

    /** Records from this id on are in segments that are still being written. */
    private long firstUnsealed;

    /**
     * Starts from a commit, and takes over the store's lock.
     *
     * @param executor runs the merges, or is null for threads of their own
     * @param observer sees each new commit, and may retain it
     */
    public Changes(
            StoreWorkspace workspace,
            StoreLock storeLock,
            Commit base,
            @Nullable Executor executor,
            Consumer<Commit> observer)
            throws IOException {
        this.workspace = workspace;
        field = base.field();
        data = base.data();
        head = new Head(workspace, storeLock, base, observer);
        segments = new SegmentSet(base.segments());
        merges = new MergeScheduler(workspace, head, segments, lock, executor);
        additions = new SegmentSink(workspace, segments::add);
        nextId = base.manifest().nextId();
        firstUnsealed = nextId;
    }

    /** Returns the lock that keeps merges from changing the segments. */
    public Lock lock() {
        return lock;
    }

    public MergeScheduler merges() {
        return merges;
    }

    /** Gets all of a record's content at hand. It needs no lock. */
    public HeldContent hold(RecordSource content) throws IOException {
        return HeldContent.of(content, workspace);
    }

    public SegmentSettings settings() {
        return workspace.settings();
    }

    public LogTables field() {
        return field;
    }

    public long add(String name, NewRecord record) throws IOException {
        additions.writer(record.kind()).add(nextId, name, record);
        return nextId++;
    }

    /** Adds a batch's records, and returns the first one's id. */
    public long addAll(String firstName, RecordKind kind, Batch records, Times times, Attachments attachments)
            throws IOException {
        NumberedName names = NumberedName.parse(firstName);
        long firstId = nextId;
        for (int added = 0; added < records.size(); nextId = firstId + added) {
            added = additions.writer(kind).addAll(nextId, names, records, times, attachments, added);
        }
        return firstId;
    }

    public boolean delete(long id) throws IOException {
        return remove(id) != null;
    }

    /** Finishes the open segments, so that a {@link Deletion} or a compaction sees every record. */
    public void seal() throws IOException {
        sealAdditions(Meter.NONE);
        sealReplacements();
        mergeUncommitted();
    }

    /** Deletes the picked records of the finished segments, or none if it throws. Returns their number. */
    public long delete(Deletion deletion) throws IOException {
        return segments.delete(deletion);
    }

    /** Deletes the lowest ids of the finished segments until those fit, or none if it throws. Returns their number. */
    public long keepNewest(long bytes) throws IOException {
        long count = delete(Deletion.ids(0, SizeLimit.firstKept(segments.segments(), nextId, bytes)));
        sizeLimit = OptionalLong.of(bytes);
        return count;
    }

    /** Does the same by the records' times. Each pass is an estimate, so it passes again until the rest fits. */
    public long keepLatest(long bytes, LongUnaryOperator estimates) throws IOException {
        long count = 0;
        for (double goal = SizeLimit.FILL_AFTER_CUT * bytes;
                SizeLimit.bytesFrom(segments.segments(), 0) > bytes;
                goal *= SizeLimit.FILL_AFTER_CUT) {
            count += delete(new AgeLimit(segments.segments(), goal, estimates));
        }
        sizeLimit = OptionalLong.of(bytes);
        return count;
    }

    public byte[] data() {
        return data;
    }

    public void setData(byte[] changed) {
        dataChanged |= !Arrays.equals(data, changed);
        data = changed;
    }

    public boolean replace(long id, NewRecord given) throws IOException {
        MemorySegment attachment = given.attachment() != null ? given.attachment() : attachmentOf(id);
        SegmentSet.Label old = remove(id);
        if (old == null) {
            return false;
        }
        String name = old.name();
        NewRecord record = new NewRecord(
                given.kind(),
                given.time() != Times.NONE ? given.time() : old.time(),
                given.file().equals(FileRuns.NONE) ? old.file() : given.file(),
                attachment,
                given.source());
        if (record.bytes() < BUFFER_BYTES) {
            replacements.put(id, new Replacement(name, record.copy()));
            bufferedBytes +=
                    record.bytes() + 2L * (name.length() + record.file().length()) + BYTES_PER_BUFFERED;
            if (bufferedBytes >= BUFFER_BYTES) {
                sealReplacements();
            }
        } else {
            write(new TreeMap<>(Map.of(id, new Replacement(name, record))));
        }
        return true;
    }

    /** Removes a record from wherever it is, and returns its label, or null if there is none. */
    private SegmentSet.@Nullable Label remove(long id) throws IOException {
        Replacement buffered = replacements.remove(id);
        if (buffered != null) {
            return new SegmentSet.Label(
                    buffered.name(), buffered.record().time(), buffered.record().file());
        }
        sealIfAdded(id);
        return segments.delete(id);
    }

    public SignatureMap signatureOf(PlainRecord record) throws IOException {
        return record.signature(workspace.dispatcher());
    }

    /** Tells whether a replacement would leave a record as it is. {@link #find} has found that one. */
    public boolean isUnchanged(long id, PlainRecord current, NewRecord record) throws IOException {
        MemorySegment attachment = record.attachment();
        return record.kind() == current.kind()
                && (record.time() == Times.NONE || record.time() == timeOf(id))
                && (record.file().equals(FileRuns.NONE) || record.file().equals(fileOf(id)))
                && (attachment == null || attachment.mismatch(attachmentOf(id)) < 0)
                && current.hasBytesOf(PlainRecord.of(record.kind(), record.source(), field, workspace.dispatcher()));
    }

    /** Returns a record as the next commit would have it. It can be read until segments are next merged. */
    public @Nullable PlainRecord find(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            return PlainRecord.of(buffered.record().kind(), buffered.record().source(), field, workspace.dispatcher());
        }
        sealIfAdded(id);
        LiveSegment.Place place = segments.find(id);
        return place == null ? null : PlainRecord.of(place.record(), workspace.dispatcher());
    }

    /** Returns the time of a record that {@link #find} has found. */
    private long timeOf(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            return buffered.record().time();
        }
        LiveSegment.Place place = requireNonNull(segments.find(id));
        return place.holder().times().at(place.ordinal());
    }

    /** Returns the file of a record that {@link #find} has found. */
    private String fileOf(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            NewRecord record = buffered.record();
            return record.file().equals(FileRuns.NONE)
                    ? FileRuns.toldBy(buffered.name(), record.kind())
                    : record.file();
        }
        LiveSegment.Place place = requireNonNull(segments.find(id));
        return place.holder().fileRun(place.ordinal()).file();
    }

    /** Returns a record's attachment, which is empty if it has none or there is no such record. */
    private MemorySegment attachmentOf(long id) throws IOException {
        Replacement buffered = replacements.get(id);
        if (buffered != null) {
            return requireNonNull(buffered.record().attachment());
        }
        sealIfAdded(id);
        LiveSegment.Place place = segments.find(id);
        return place == null ? MemorySegment.NULL : place.holder().attachments().at(place.ordinal());
    }

    private void sealIfAdded(long id) throws IOException {
        if (id >= firstUnsealed && id < nextId) {
            sealAdditions(Meter.NONE);
            mergeUncommitted();
        }
    }

    public void commit(Meter meter) throws IOException {
        sealAdditions(meter);
        sealReplacements();
        FileId dataFile = !dataChanged ? head.manifest().data() : data.length == 0 ? FileId.NONE : head.save(data);
        long bytesBefore = MergePolicy.fileBytes(head.segments());
        head.advance(workspace.settings(), nextId, segments.segments(), dataFile);
        dataChanged = false;
        mayMergeUncommitted = true;
        merges.allowFor(MergePolicy.fileBytes(head.segments()) - bytesBefore);
        sizeLimit.ifPresent(merges::shrinkTo);
        sizeLimit = OptionalLong.empty();
        segments.reset(head.segments());
        workspace.releaseFiles();
        head.sweep();
    }

    /** Rewrites the finished segments as few, all with these settings, for the next commit. If it throws, it has changed nothing. */
    public void compact(SegmentSettings settings, Meter meter) throws IOException {
        merges.abandon();
        boolean converts = !settings.equals(workspace.settings());
        merge(
                MergePolicy.compaction(segments.segments(), workspace.segmentSymbols(), converts),
                _ -> MergeDisk.required(workspace.directory()),
                settings,
                meter);
        workspace.changeSettings(settings);
    }

    /** Keeps down the number of segments that no commit has yet, and that background merges therefore leave alone. */
    private void mergeUncommitted() {
        try {
            while (mayMergeUncommitted) {
                Set<Segment> committed = SegmentSet.bySegment(head.segments()).keySet();
                List<MergePolicy.Group> due = MergePolicy.due(
                        segments.segments().stream()
                                .filter(live -> !committed.contains(live.segment()))
                                .toList(),
                        workspace.segmentSymbols());
                if (due.isEmpty()) {
                    return;
                }
                merge(
                        List.of(due.getFirst().segments()),
                        group -> MergeDisk.optional(workspace.directory(), group),
                        workspace.settings(),
                        Meter.NONE);
            }
        } catch (IOException _) {
            // The segments stay as they are. After the commit a background merge tries again, and reports its failure.
            mayMergeUncommitted = false;
        }
    }

    /** Merges each group on this thread, and changes nothing unless all succeed. */
    private void merge(
            List<List<LiveSegment>> groups,
            Function<List<LiveSegment>, MergeDisk> disks,
            SegmentSettings settings,
            Meter meter)
            throws IOException {
        double symbols = groups.stream().mapToDouble(MergePolicy::liveSymbols).sum();
        List<Merge> started = new ArrayList<>();
        boolean done = false;
        try {
            List<LiveSegment> merged = segments.segments();
            for (List<LiveSegment> group : groups) {
                started.add(new Merge(group, workspace, disks.apply(group), workspace.threads(), settings));
                started.getLast().write(meter.part(MergePolicy.liveSymbols(group), symbols));
                merged = started.getLast().applyTo(merged);
            }
            started.forEach(merge -> merge.handOver(workspace));
            segments.reset(merged);
            done = true;
        } finally {
            started.forEach(Merge::close);
            if (!done) {
                head.sweep();
            }
        }
        Set<Segment> committed = SegmentSet.bySegment(head.segments()).keySet();
        groups.stream()
                .flatMap(List::stream)
                .map(LiveSegment::segment)
                .filter(old -> !committed.contains(old))
                .forEach(old -> workspace.directory().discard(old.file().path()));
    }

    private void sealAdditions(Meter meter) throws IOException {
        additions.seal(meter.part(1, (double) additions.symbols()));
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
                NewRecord record = entry.getValue().record();
                sink.writer(record.kind()).add(entry.getKey(), entry.getValue().name(), record);
            }
            sink.seal(Meter.NONE);
        }
        mergeUncommitted();
    }

    /** Ends the merges and discards what is not committed. The caller does not hold the lock. */
    @Override
    public void close() throws IOException {
        try (head;
                segments;
                additions) {
            merges.close();
            workspace.releaseFiles();
        }
    }
}
