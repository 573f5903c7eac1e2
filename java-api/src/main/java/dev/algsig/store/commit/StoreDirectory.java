package dev.algsig.store.commit;

import static java.util.Objects.requireNonNull;

import dev.algsig.codec.InstalledCodec;
import dev.algsig.io.Disk;
import dev.algsig.io.Failures;
import dev.algsig.kernel.Memory;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.write.SegmentSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A store's folder: the names of its files, the step that commits, and the removal of files that no commit needs. */
public final class StoreDirectory {
    private static final String MANIFEST = "manifest";
    private static final String NEXT_MANIFEST = "manifest.tmp";
    private static final String LOCK = "lock";
    private static final String BACKUP_MARK = "backup";
    private static final String RESERVE = "reserve";
    private static final Pattern REMOVABLE = Pattern.compile("[0-9]+\\.(seg|del|src|tmp)|manifest\\.tmp");

    private final Path path;
    private final Path manifest;
    private final Disk disk;
    private final PagedFile.Fetch fetcher;
    private final Failures failures;
    private final Reserve reserve;

    public StoreDirectory(Path path, Disk disk, Failures failures) {
        this(path, disk, PagedFile.COMPLETE, failures);
    }

    /** Takes a folder whose segments have only the bytes that have been fetched. */
    public StoreDirectory(Path path, Disk disk, PagedFile.Fetch fetcher, Failures failures) {
        this.failures = failures;
        this.fetcher = fetcher;
        this.path = path;
        this.disk = disk;
        manifest = path.resolve(MANIFEST);
        reserve = new Reserve(disk, path, path.resolve(RESERVE));
    }

    public Path path() {
        return path;
    }

    Disk disk() {
        return disk;
    }

    PagedFile.Fetch fetcher() {
        return fetcher;
    }

    Failures failures() {
        return failures;
    }

    Reserve reserve() {
        return reserve;
    }

    /** Takes the right to change the store. */
    public StoreLock lock() throws IOException {
        StoreLock lock = StoreLock.tryAcquire(path.resolve(LOCK));
        if (lock == null) {
            throw failures.of(
                    Failures.Kind.LOCKED, path, "another writer has the store locked; try again when it has finished");
        }
        return lock;
    }

    Path segment(long number) {
        return path.resolve(number + ".seg");
    }

    Path tombstones(long number) {
        return path.resolve(number + ".del");
    }

    Path commitData(long number) {
        return path.resolve(number + ".src");
    }

    /** Returns the file that marks this folder as a backup. It holds the path of the store that was copied. */
    Path backupMark() {
        return path.resolve(BACKUP_MARK);
    }

    boolean hasManifest() {
        return Files.exists(manifest);
    }

    Path temporary(long number) {
        return path.resolve(number + ".tmp");
    }

    /** Tells whether the folder holds a store, even a damaged one that has lost its manifest. */
    public boolean holdsStore() {
        if (startsWith(manifest, FileKind.MANIFEST)) {
            return true;
        }
        try {
            List<String> names = names();
            return (names.containsAll(Set.of(LOCK, MANIFEST))
                            && Set.of(LOCK, MANIFEST, RESERVE).containsAll(names))
                    || names.stream()
                            .anyMatch(
                                    name -> name.endsWith(".seg") && startsWith(path.resolve(name), FileKind.SEGMENT));
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean startsWith(Path file, FileKind kind) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] magic = in.readNBytes(Long.BYTES);
            return magic.length == Long.BYTES && Memory.i64(MemorySegment.ofArray(magic), 0) == kind.magic();
        } catch (IOException e) {
            return false;
        }
    }

    /** Commits an empty store, in a folder that is new or empty. */
    public void create(SegmentSettings settings) throws IOException {
        if (settings.packed()) {
            InstalledCodec.require(path, failures);
        }
        createFolder();
        requireEmpty();
        try (StoreLock _ = lock()) {
            requireEmpty();
            Manifest.empty(settings).write(disk, stage());
            commitStaged();
        }
    }

    /** Creates the folder durably, with its parents, unless it exists. */
    void createFolder() throws IOException {
        Path folder = path.toAbsolutePath();
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw failures.of(Failures.Kind.NOT_EMPTY, path, "it is a file, and a store needs a folder");
        }
        Path existing = folder;
        while (existing.getParent() != null && (existing.equals(folder) || !Files.exists(existing))) {
            existing = existing.getParent();
        }
        Files.createDirectories(folder);
        for (Path child = folder; !child.equals(existing); child = requireNonNull(child.getParent())) {
            if (Files.isReadable(requireNonNull(child.getParent()))) {
                disk.syncDirectory(child.getParent());
            }
        }
    }

    /** Tells whether the folder is empty, but for what an interrupted creation leaves. */
    boolean isEmpty() throws IOException {
        return Set.of(LOCK, NEXT_MANIFEST).containsAll(names());
    }

    private void requireEmpty() throws IOException {
        if (!isEmpty()) {
            throw failures.of(
                    Failures.Kind.NOT_EMPTY,
                    path,
                    holdsStore()
                            ? "there is a store here already"
                            : "the folder is no store and is not empty; name a new or an empty one");
        }
    }

    public void requireStore() throws IOException {
        if (Files.isDirectory(path) && !Files.isReadable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        if (!holdsStore() && !(Files.exists(manifest) && !Files.isReadable(manifest))) {
            String found = Files.isDirectory(path)
                    ? "this folder has no store's manifest"
                    : Files.exists(path) ? "it is not a folder" : "it does not exist";
            throw failures.of(Failures.Kind.NOT_A_STORE, path, "not a store: " + found);
        }
    }

    public byte[] manifestBytes() throws IOException {
        try {
            return Files.readAllBytes(manifest);
        } catch (NoSuchFileException e) {
            throw failures.damaged(manifest, "it is missing");
        }
    }

    Manifest parse(byte[] manifestBytes) throws IOException {
        return Manifest.parse(manifest, manifestBytes, false, failures);
    }

    BitSet readTombstones(FileId id) throws IOException {
        if (id.isNone()) {
            return new BitSet();
        }
        Path file = tombstones(id.number());
        return BitSet.valueOf(
                PagedFile.open(file, FileKind.TOMBSTONES, MemorySegment.ofArray(Files.readAllBytes(file)), failures)
                        .expect(id.checksum())
                        .body());
    }

    /** Throws if a later release has put something in a commit's files that a writer of this one would lose. */
    public void requireWritable(Commit commit) throws IOException {
        Manifest.parse(manifest, manifestBytes(), true, failures);
        for (LiveSegment live : commit.segments()) {
            live.segment().sections().requireWritable(live.segment().file());
        }
    }

    /** Returns the path, now free, at which a file is written before it is renamed into place. */
    Path stage() throws IOException {
        Path temporary = path.resolve(NEXT_MANIFEST);
        disk.delete(temporary);
        return temporary;
    }

    /** Makes the manifest at {@link #stage}, whose files have been synced, the store's durable state. */
    void commitStaged() throws IOException {
        renameStaged();
        syncCommit();
    }

    /** Takes the first step of {@link #commitStaged}, with which the commit takes effect. */
    void renameStaged() throws IOException {
        // Otherwise the rename could outlast a power cut that the new files' names do not.
        disk.syncDirectory(path);
        disk.replace(path.resolve(NEXT_MANIFEST), manifest);
    }

    /** Takes the second step, which makes the commit durable. */
    void syncCommit() throws IOException {
        try {
            disk.syncDirectory(path);
        } catch (IOException e) {
            IOException unsure = failures.of(
                    Failures.Kind.NOT_DURABLE,
                    path,
                    "the commit took effect, but may not outlast a power cut (" + e + "); do not repeat it");
            unsure.initCause(e);
            throw unsure;
        }
    }

    /** Removes the store's files that the manifest on disk does not name. The caller holds the lock. */
    public void sweep() throws IOException {
        sweep(_ -> false);
    }

    /** Does the same, but spares the files that are in use. */
    void sweep(Predicate<Path> inUse) throws IOException {
        Manifest current = parse(manifestBytes());
        Set<Path> needed = new HashSet<>(Set.of(commitData(current.data().number())));
        for (Manifest.Entry entry : current.entries()) {
            needed.add(segment(entry.segment().number()));
            needed.add(tombstones(entry.tombstones().number()));
        }
        List<Path> leftovers = names().stream()
                .filter(REMOVABLE.asMatchPredicate())
                .map(path::resolve)
                .filter(file -> !needed.contains(file) && !inUse.test(file))
                .toList();
        if (!leftovers.isEmpty()) {
            // A writer may have died between its rename and its sync. Until that is durable, the old files are needed.
            disk.syncDirectory(path);
            leftovers.forEach(this::discard);
        }
    }

    /** Tells whether the folder is marked as a backup. A first one that was cut short has only files that a backup writes. */
    boolean isBackup() throws IOException {
        List<String> names = names();
        return names.contains(BACKUP_MARK)
                && names.contains(LOCK)
                && (startsWith(manifest, FileKind.MANIFEST)
                        || names.stream()
                                .allMatch(REMOVABLE.asMatchPredicate().or(Set.of(BACKUP_MARK, LOCK)::contains)));
    }

    /** Removes what a first backup that was cut short has left. The caller holds the lock. */
    void clear() throws IOException {
        for (String name : names()) {
            if (REMOVABLE.matcher(name).matches()) {
                disk.delete(path.resolve(name));
            }
        }
    }

    /** Makes a backup a store of its own, which no later backup overwrites. */
    public void unmarkBackup() throws IOException {
        if (Files.exists(backupMark())) {
            disk.delete(backupMark());
        }
    }

    /** Deletes a file that nothing needs, if that is possible now. */
    void discard(Path file) {
        try {
            disk.delete(file);
        } catch (IOException _) {
            // Windows keeps a file while a reader has it mapped. The next sweep tries again.
        }
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> file.getFileName().toString()).toList();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
