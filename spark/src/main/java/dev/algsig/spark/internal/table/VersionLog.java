package dev.algsig.spark.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A table's manifests, numbered from 1. The highest is the table, and whoever creates the next one has committed. */
public record VersionLog(FileSystem fileSystem, Path folder) {
    /** How long a manifest stays once it is superseded, for readers that have just listed it. */
    static final Duration KEPT = Duration.ofDays(1);

    private static final Logger LOG = LoggerFactory.getLogger(VersionLog.class);
    private static final Pattern MANIFEST = Pattern.compile("[0-9]{18}");
    private static final Pattern DRAFT = Pattern.compile("[0-9]+-[0-9a-f]{32}\\.tmp");

    static boolean isManifestOrDraft(String name) {
        return MANIFEST.matcher(name).matches() || DRAFT.matcher(name).matches();
    }

    boolean exists() throws IOException {
        return !manifests(TableFolder.list(fileSystem, folder)).isEmpty();
    }

    public Optional<TableManifest> latest() throws IOException {
        NavigableMap<Long, FileStatus> manifests = manifests(TableFolder.list(fileSystem, folder));
        return manifests.isEmpty() ? Optional.empty() : Optional.of(read(manifests.lastKey()));
    }

    /**
     * Makes a manifest the table's next version, or returns false if another write has taken its number.
     *
     * @throws IOException if it is not known which
     */
    boolean publish(TableManifest manifest) throws IOException {
        if (!create(manifest)) {
            return false;
        }
        NavigableMap<Long, FileStatus> manifests = manifests(TableFolder.list(fileSystem, folder));
        FileStatus ours = manifests.get(manifest.version());
        if (ours == null) {
            throw new IOException(file(manifest.version()) + " was created, but the file system does not list it");
        }
        // The number may have been free only because its manifest was pruned. That leaves a higher one that is old
        // beside the latest. Our own time can be too early to show it, since it is that of the draft.
        FileStatus latest = manifests.lastEntry().getValue();
        if (manifests.tailMap(manifest.version(), false).values().stream()
                .anyMatch(later -> isOld(later, ours) || isOld(later, latest))) {
            throw new IOException("the driver stalled for a day or more while other writes went on");
        }
        return true;
    }

    private boolean create(TableManifest manifest) throws IOException {
        Path draft = new Path(folder, manifest.write() + ".tmp");
        try {
            ExclusiveFile.create(fileSystem, file(manifest.version()), draft, manifest.bytes());
            return true;
        } catch (IOException failure) {
            // A request can take effect and still fail, as when its reply is lost. Only the file can tell.
            try {
                boolean ours = read(manifest.version()).write().equals(manifest.write());
                if (ours) {
                    LOG.warn("{} was committed in spite of an error", file(manifest.version()), failure);
                }
                return ours;
            } catch (IOException unread) {
                failure.addSuppressed(unread);
                throw failure;
            }
        }
    }

    /** Deletes manifests that were superseded, and drafts that were left, long before the latest commit. */
    void prune() throws IOException {
        List<FileStatus> files = TableFolder.list(fileSystem, folder);
        NavigableMap<Long, FileStatus> manifests = manifests(files);
        if (manifests.isEmpty()) {
            return;
        }
        FileStatus latest = manifests.lastEntry().getValue();
        List<FileStatus> old = manifests.values().stream()
                .takeWhile(file -> isOld(file, latest))
                .toList();
        // The last of the old ones may have been the latest until a moment ago.
        for (int i = 0; i < old.size() - 1; i++) {
            fileSystem.delete(old.get(i).getPath(), false);
        }
        for (FileStatus file : files) {
            if (DRAFT.matcher(file.getPath().getName()).matches() && isOld(file, latest)) {
                fileSystem.delete(file.getPath(), false);
            }
        }
    }

    /** Both times are the file system's, so the clocks of writers do not matter. */
    private static boolean isOld(FileStatus file, FileStatus recent) {
        return file.getModificationTime() < recent.getModificationTime() - KEPT.toMillis();
    }

    private TableManifest read(long version) throws IOException {
        try (InputStream in = fileSystem.open(file(version))) {
            return TableManifest.parse(file(version).toString(), version, in.readAllBytes());
        }
    }

    private Path file(long version) {
        return new Path(folder, String.format(Locale.ROOT, "%018d", version));
    }

    private static NavigableMap<Long, FileStatus> manifests(List<FileStatus> files) {
        NavigableMap<Long, FileStatus> manifests = new TreeMap<>();
        for (FileStatus file : files) {
            String name = file.getPath().getName();
            if (MANIFEST.matcher(name).matches()) {
                manifests.put(Long.parseLong(name), file);
            }
        }
        return manifests;
    }
}
