package dev.algsig.store.commit;

import dev.algsig.io.Failures;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.write.SegmentSettings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A writer's latest commit, and the step to the next. Both the writer's changes and its merges are committed here, in turn. */
final class Head implements Closeable {
    private final StoreDirectory directory;
    private final NewFiles files;
    private final StoreLock lock;
    private final Consumer<Commit> observer;
    private final long firstNewFile;
    private Commit commit;
    private boolean overtaken;

    /** The observer sees each new commit, and may retain it. */
    Head(StoreWorkspace workspace, StoreLock lock, Commit base, Consumer<Commit> observer) {
        directory = workspace.directory();
        files = workspace.files();
        this.lock = lock;
        this.observer = observer;
        firstNewFile = files.nextNumber();
        base.retain();
        commit = base;
    }

    Manifest manifest() {
        return commit.manifest();
    }

    /** Returns the committed segments, whose tombstones never change. */
    List<LiveSegment> segments() {
        return commit.segments();
    }

    /** Saves commit data for the next commit, which must follow before any sweep. */
    FileId save(byte[] data) throws IOException {
        long number = files.takeNumber();
        return new FileId(
                number, PagedFile.write(directory.reserve(), directory.commitData(number), FileKind.COMMIT_DATA, data));
    }

    /**
     * Commits those of some segments that have a live record, unless nothing has changed. It takes over their tombstones. After {@link
     * Failures.Kind#NOT_DURABLE} the head has advanced all the same.
     */
    void advance(SegmentSettings settings, long nextId, List<LiveSegment> segments, FileId data) throws IOException {
        List<LiveSegment> kept = new ArrayList<>();
        for (LiveSegment live : segments) {
            if (!isAllDeleted(live)) {
                kept.add(hasUnsavedTombstones(live) ? saveTombstones(live) : live);
            }
        }
        List<Manifest.Entry> entries = kept.stream().map(Manifest.Entry::of).toList();
        Manifest last = manifest();
        if (last.equals(new Manifest(settings, last.generation(), nextId, last.nextFile(), entries, data))) {
            return;
        }
        requireLock();
        Path staged = directory.stage();
        new Manifest(settings, last.generation() + 1, nextId, files.nextNumber(), entries, data)
                .write(directory.reserve(), staged);
        // It is opened first, since nothing may fail once it has taken effect.
        Commit next = Commit.open(directory, Files.readAllBytes(staged), kept);
        try {
            if (MergePolicy.fileBytes(kept) > MergePolicy.fileBytes(commit.segments())) {
                directory.reserve().keepFor(next);
            }
            directory.renameStaged();
            try {
                directory.syncCommit();
            } finally {
                adopt(next);
            }
        } finally {
            next.release();
        }
    }

    static boolean isAllDeleted(LiveSegment live) {
        return live.deleted().nextClearBit(0) >= live.records();
    }

    static boolean hasUnsavedTombstones(LiveSegment live) {
        return !live.deleted().isEmpty() && live.tombstoneFile().isNone();
    }

    private LiveSegment saveTombstones(LiveSegment live) throws IOException {
        long number = files.takeNumber();
        int checksum = PagedFile.write(
                directory.reserve(),
                directory.tombstones(number),
                FileKind.TOMBSTONES,
                live.deleted().toByteArray());
        return new LiveSegment(live.segment(), live.deleted(), new FileId(number, checksum));
    }

    private void adopt(Commit next) {
        next.retain();
        observer.accept(next);
        commit.release();
        commit = next;
    }

    private void requireLock() throws IOException {
        overtaken = overtaken || !lock.renew() || !commit.isDescribedBy(directory.manifestBytes());
        if (overtaken) {
            Failures failures = directory.failures();
            throw failures.of(
                    Failures.Kind.LOCKED,
                    directory.path(),
                    "another writer has come in, so this one has lost its lock; do not open or remove the file 'lock' while writing");
        }
    }

    /** Removes the files that are neither committed nor in use, and puts room that this frees back into the reserve. */
    void sweep() {
        try {
            requireLock();
            directory.sweep(files::isInUse);
            directory.reserve().keepFor(commit);
        } catch (IOException _) {
            // What was committed stands, and reporting a failure would deny that. The next sweep tries again.
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            commit.release();
            if (files.nextNumber() != firstNewFile) {
                sweep();
            }
        }
    }
}
