package dev.algsig.store;

import dev.algsig.search.IdMerge;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The finished segments that a writer's next commit will name, with its own copy of their tombstones. */
final class SegmentSet implements Closeable {
    private final Workspace workspace;
    private final StoreDirectory directory;
    private final List<LiveSegment> segments = new ArrayList<>();
    private Manifest committed;
    private boolean overtaken;

    SegmentSet(Workspace workspace, Commit base) {
        this.workspace = workspace;
        directory = workspace.directory();
        committed = base.manifest();
        for (LiveSegment live : base.segments()) {
            live.segment().retain();
            segments.add(new LiveSegment(live.segment(), (BitSet) live.deleted().clone(), live.tombstoneFile()));
        }
    }

    /** Takes over a new segment. */
    void add(Segment segment) {
        segments.add(LiveSegment.of(segment));
    }

    LiveSegment.@Nullable Place find(long id) throws IOException {
        return LiveSegment.place(segments, id);
    }

    /** Deletes a record, and returns its name, or null if there is none. */
    @Nullable
    String delete(long id) throws IOException {
        LiveSegment.Place place = find(id);
        if (place == null) {
            return null;
        }
        Segment segment = place.holder().segment();
        BitSet deleted = place.holder().deleted();
        deleted.set(place.ordinal());
        segments.replaceAll(
                live -> live.segment() == segment ? new LiveSegment(segment, deleted, Manifest.FileId.NONE) : live);
        return segment.records().name(place.ordinal());
    }

    void mergeSmall() throws IOException {
        List<LiveSegment> group = MergePolicy.next(segments, workspace.segmentSymbols());
        while (!group.isEmpty()) {
            merge(group);
            group = MergePolicy.next(segments, workspace.segmentSymbols());
        }
    }

    void mergeAll() throws IOException {
        for (List<LiveSegment> group : MergePolicy.compaction(segments, workspace.segmentSymbols())) {
            merge(group);
        }
    }

    private void merge(List<LiveSegment> group) throws IOException {
        // A page that passed long ago may have rotted since, and its copy would get a checksum that vouches for it.
        group.forEach(live -> live.segment().file().distrust());
        try (SegmentSink sink = new SegmentSink(workspace, this::add)) {
            IdMerge<LiveRecords> records = LiveRecords.merge(group);
            for (LiveRecords record; (record = records.next()) != null; ) {
                sink.writer(group.getFirst().kind()).copy(record.segment(), record.ordinal());
            }
            sink.seal();
        }
        for (LiveSegment old : group) {
            segments.removeIf(live -> live.segment() == old.segment());
            old.segment().release();
            if (isNew(old.segment().id())) {
                directory.discard(old.segment().file().path());
            }
        }
    }

    private boolean isNew(Manifest.FileId file) {
        return file.number() >= committed.nextFile();
    }

    /** Commits the segments, unless nothing has changed, and returns whether it did. */
    boolean commit(long nextId) throws IOException {
        for (int i = 0; i < segments.size(); i++) {
            LiveSegment live = segments.get(i);
            if (!live.deleted().isEmpty() && live.tombstoneFile().equals(Manifest.FileId.NONE)) {
                long number = workspace.newFileNumber();
                Path path = directory.tombstones(number);
                int checksum = PagedFile.write(
                        directory.disk(),
                        path,
                        FileKind.TOMBSTONES,
                        live.deleted().toByteArray());
                segments.set(i, new LiveSegment(live.segment(), live.deleted(), new Manifest.FileId(number, checksum)));
            }
        }
        List<Manifest.Entry> entries = segments.stream().map(LiveSegment::entry).toList();
        Manifest next = new Manifest(workspace.settings(), nextId, workspace.nextFile(), entries);
        if (next.equals(committed)) {
            return false;
        }
        // Closing any descriptor of the lock file, as a backup in this process would, silently gives up a POSIX lock.
        if (!directory.isAt(committed)) {
            overtaken = true;
            throw new StoreException(
                    StoreException.Reason.LOCKED,
                    directory.path(),
                    "another writer has committed, so this one has lost its lock; do not open the file 'lock' while writing");
        }
        directory.commit(next);
        committed = next;
        sweep();
        return true;
    }

    private void sweep() {
        try {
            directory.sweep();
        } catch (IOException _) {
            // What was committed stands, and reporting a failure would deny that. The next writer sweeps again.
        }
    }

    @Override
    public void close() {
        segments.forEach(live -> live.segment().release());
        segments.clear();
        if (!overtaken && workspace.nextFile() != committed.nextFile()) {
            sweep();
        }
    }
}
