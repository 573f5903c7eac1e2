package dev.algsig.store.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.io.Disk;
import dev.algsig.io.Failures;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Uninterrupted;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Copies a commit to another folder, by the protocol of a commit: first the files that the folder lacks, then the manifest.
 *
 * <p>A writer may remove the commit's files at any moment, so whatever cannot be linked is written from the commit's memory.
 */
public final class Backup {
    private static final long SLICE_BYTES = 4 << 20;

    private final Commit commit;
    private final StoreDirectory source;
    private final StoreDirectory target;
    private final Disk disk;
    private final Meter perByte;

    private Backup(Commit commit, StoreDirectory source, Path folder, Meter perByte) {
        this.perByte = perByte;
        this.commit = commit;
        this.source = source;
        disk = source.disk();
        target = new StoreDirectory(folder, disk, source.failures());
    }

    /**
     * Copies a commit, which stays open meanwhile, to a folder that is new, empty, or holds an earlier backup of its store. It advances
     * the meter by the bytes of the segments.
     */
    public static void copy(Commit commit, StoreDirectory source, Path folder, Meter perByte) throws IOException {
        new Backup(commit, source, folder, perByte).run();
    }

    private void run() throws IOException {
        target.createFolder();
        if (Files.isSameFile(source.path(), target.path())) {
            throw refusal("it is the store itself");
        }
        requireEmptyOrBackup();
        try (StoreLock _ = target.lock()) {
            requireEmptyOrBackup();
            byte[] origin = source.path().toRealPath().toString().getBytes(UTF_8);
            boolean sameOrigin =
                    Files.exists(target.backupMark()) && Arrays.equals(origin, Files.readAllBytes(target.backupMark()));
            if (target.hasManifest()) {
                requireAncestor(target.parse(target.manifestBytes()), sameOrigin);
                target.sweep();
            } else {
                target.clear();
            }
            if (!sameOrigin) {
                disk.replace(write(target.stage(), MemorySegment.ofArray(origin), Meter.NONE), target.backupMark());
                disk.syncDirectory(target.path());
            }
            copyFiles();
            write(target.stage(), MemorySegment.ofArray(commit.manifestBytes()), Meter.NONE);
            target.commitStaged();
            target.sweep();
        }
    }

    private void requireEmptyOrBackup() throws IOException {
        if (!target.isEmpty() && !target.isBackup()) {
            throw refusal(
                    target.holdsStore()
                            ? "it holds a store that is no backup, or has been opened for writing since"
                            : "it holds other files");
        }
    }

    /** Throws unless an earlier backup is of this store, which may have moved since, and of no later commit than this. */
    private void requireAncestor(Manifest earlier, boolean sameOrigin) throws IOException {
        Manifest next = commit.manifest();
        Map<Long, FileId> known = new HashMap<>();
        earlier.files().forEach(file -> known.put(file.number(), file));
        List<FileId> common = next.files().stream()
                .filter(file -> known.containsKey(file.number()))
                .toList();
        if ((common.isEmpty() && !sameOrigin)
                || !common.stream().allMatch(file -> file.equals(known.get(file.number())))) {
            throw refusal("it holds a backup of another store");
        }
        if (earlier.generation() > next.generation() || earlier.nextFile() > next.nextFile()) {
            throw refusal("it holds a backup of a later commit, or of another store");
        }
    }

    private IOException refusal(String cause) {
        return target.failures()
                .of(
                        Failures.Kind.NOT_EMPTY,
                        target.path(),
                        "cannot take the backup: " + cause + "; name a new or an empty folder");
    }

    private void copyFiles() throws IOException {
        for (LiveSegment live : commit.segments()) {
            FileId id = live.segment().id();
            copy(live.segment().file(), id, target.segment(id.number()), perByte);
            FileId tombstones = live.tombstoneFile();
            Path copy = target.tombstones(tombstones.number());
            if (!tombstones.isNone() && !ends(copy, tombstones)) {
                disk.delete(copy);
                PagedFile.write(disk, copy, FileKind.TOMBSTONES, live.deleted().toByteArray());
            }
        }
        CommitData data = commit.dataFile();
        if (data != null) {
            copy(data.file(), data.id(), target.commitData(data.id().number()), Meter.NONE);
        }
    }

    private void copy(PagedFile file, FileId id, Path copy, Meter meter) throws IOException {
        Uninterrupted.check("the backup");
        if (ends(copy, id) || link(file, id, copy)) {
            meter.advance((double) file.memory().byteSize());
            return;
        }
        disk.delete(copy);
        file.distrust();
        file.verify(0, file.end());
        write(copy, file.memory(), meter);
    }

    private boolean link(PagedFile file, FileId id, Path copy) throws IOException {
        disk.delete(copy);
        // A link to a partial copy must not have its holes.
        file.fetch(0, file.end());
        return disk.link(file.path(), copy) && ends(copy, id);
    }

    /** Tells whether a file is there, and ends with the checksum that the manifest expects. */
    private static boolean ends(Path file, FileId id) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) < Integer.BYTES) {
            return false;
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(in.length() - Integer.BYTES);
            return Integer.reverseBytes(in.readInt()) == id.checksum();
        }
    }

    private Path write(Path path, MemorySegment bytes, Meter meter) throws IOException {
        try (OutputFile file = new OutputFile(disk, path)) {
            for (long at = 0; at < bytes.byteSize(); at += SLICE_BYTES) {
                MemorySegment slice = bytes.asSlice(at, Math.min(SLICE_BYTES, bytes.byteSize() - at));
                file.write(at, slice);
                meter.advance((double) slice.byteSize());
            }
            file.sync();
        }
        return path;
    }
}
