package dev.algsig.store.commit;

import dev.algsig.search.IdMerge;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Segment;
import dev.algsig.segment.write.SegmentCopier;
import dev.algsig.store.StoreException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The finished segments that a writer's next commit will name, with its own copy of their tombstones. */
final class SegmentSet implements Closeable {
    /** What a record keeps when its content is replaced. */
    record Label(String name, long time) {}

    private final StoreWorkspace workspace;
    private final StoreDirectory directory;
    private final List<LiveSegment> segments = new ArrayList<>();
    private Manifest committed;
    private boolean overtaken;
    private byte[] data;
    private FileId dataFile;

    SegmentSet(StoreWorkspace workspace, Commit base) throws IOException {
        data = base.data();
        dataFile = base.manifest().data();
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
        return LiveSegment.find(segments, id);
    }

    /** Deletes a record, and returns its name and time, or null if there is none. */
    @Nullable
    Label delete(long id) throws IOException {
        LiveSegment.Place place = find(id);
        if (place == null) {
            return null;
        }
        Segment segment = place.holder().segment();
        BitSet deleted = place.holder().deleted();
        deleted.set(place.ordinal());
        segments.replaceAll(live -> live.segment() == segment ? new LiveSegment(segment, deleted, FileId.NONE) : live);
        return new Label(segment.names().name(place.ordinal()), segment.times().at(place.ordinal()));
    }

    List<LiveSegment> segments() {
        return segments;
    }

    /** Deletes the picked records, or none if picking them fails. Returns their number. */
    long delete(Selection selection) throws IOException {
        List<BitSet> picked = new ArrayList<>();
        for (LiveSegment live : segments) {
            picked.add(selection.in(live));
        }
        long count = 0;
        for (int i = 0; i < segments.size(); i++) {
            LiveSegment live = segments.get(i);
            picked.get(i).andNot(live.deleted());
            if (!picked.get(i).isEmpty()) {
                count += picked.get(i).cardinality();
                live.deleted().or(picked.get(i));
                segments.set(i, new LiveSegment(live.segment(), live.deleted(), FileId.NONE));
            }
        }
        return count;
    }

    byte[] data() {
        return data;
    }

    void setData(byte[] changed) {
        if (!Arrays.equals(data, changed)) {
            data = changed;
            dataFile = FileId.NONE;
        }
    }

    void mergeSmall() throws IOException {
        List<LiveSegment> group = MergePolicy.next(segments, workspace.segmentSymbols());
        while (!group.isEmpty()) {
            merge(group);
            group = MergePolicy.next(segments, workspace.segmentSymbols());
        }
    }

    /** Merges what is worth it, or with {@code everything} rewrites every segment. */
    void mergeAll(boolean everything) throws IOException {
        for (List<LiveSegment> group : MergePolicy.compaction(segments, workspace.segmentSymbols(), everything)) {
            merge(group);
        }
    }

    private void merge(List<LiveSegment> group) throws IOException {
        // A page that passed long ago may have rotted since, and its copy would get a checksum that vouches for it.
        group.forEach(live -> live.segment().distrust());
        try (SegmentSink sink = new SegmentSink(workspace, this::add)) {
            List<SegmentCopier> copiers = new ArrayList<>();
            for (LiveSegment live : group) {
                copiers.add(new SegmentCopier(live, workspace.dispatcher()));
            }
            IdMerge<SegmentCopier> merge = new IdMerge<>(copiers, false);
            for (SegmentCopier copier; (copier = merge.next()) != null; ) {
                copier.copyTo(sink.writer(group.getFirst().kind()), merge.nextWaiting());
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

    private boolean isNew(FileId file) {
        return file.number() >= committed.nextFile();
    }

    /** Commits the segments, unless nothing has changed, and returns whether it did. */
    boolean commit(long nextId) throws IOException {
        for (int i = 0; i < segments.size(); i++) {
            LiveSegment live = segments.get(i);
            if (!live.deleted().isEmpty() && live.tombstoneFile().isNone()) {
                long number = workspace.newFileNumber();
                Path path = directory.tombstones(number);
                int checksum = PagedFile.write(
                        directory.disk(),
                        path,
                        FileKind.TOMBSTONES,
                        live.deleted().toByteArray());
                segments.set(i, new LiveSegment(live.segment(), live.deleted(), new FileId(number, checksum)));
            }
        }
        if (data.length > 0 && dataFile.isNone()) {
            long number = workspace.newFileNumber();
            dataFile = new FileId(
                    number,
                    PagedFile.write(directory.disk(), directory.commitData(number), FileKind.COMMIT_DATA, data));
        }
        List<Manifest.Entry> entries = segments.stream().map(Manifest.Entry::of).toList();
        if (new Manifest(workspace.settings(), committed.generation(), nextId, workspace.nextFile(), entries, dataFile)
                .equals(committed)) {
            return false;
        }
        Manifest next = new Manifest(
                workspace.settings(), committed.generation() + 1, nextId, workspace.nextFile(), entries, dataFile);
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
