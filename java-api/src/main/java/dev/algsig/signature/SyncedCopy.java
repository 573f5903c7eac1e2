package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import dev.algsig.io.Disk;
import dev.algsig.io.LockedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A locked copy and the map beside it. The map is gone for good before the copy's first change, and is back only when
 * the last change is durable, so whenever a map exists its pages have been written.
 */
final class SyncedCopy implements Closeable {
    private final Disk disk;
    private final Path path;
    private final LockedFile locked;
    private final FileChannel channel;
    private boolean withdrawn;

    private SyncedCopy(Disk disk, Path path, LockedFile locked) {
        this.disk = disk;
        this.path = path;
        this.locked = locked;
        channel = locked.channel();
    }

    static Path mapOf(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".algsig-map");
    }

    static Path draftOf(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".algsig-map.tmp");
    }

    /** Opens the copy at a real path. A new one is no more open to others than its source. */
    static SyncedCopy open(Disk disk, Path path, Path source) throws IOException {
        LockedFile locked = LockedFile.tryOpen(path, permissionsLike(source));
        if (locked == null) {
            throw new FileSystemException(
                    path.toString(), null, "another sync has it locked; try again when that has finished");
        }
        return new SyncedCopy(disk, path, locked);
    }

    private static FileAttribute<?>[] permissionsLike(Path model) throws IOException {
        if (!model.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return new FileAttribute<?>[0];
        }
        Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(model));
        permissions.addAll(PosixFilePermissions.fromString("rw-------"));
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)};
    }

    long size() throws IOException {
        return channel.size();
    }

    /** Returns the map, if there is a sound one with these settings and nothing has touched the copy since. */
    @Nullable
    SignatureMap trustedMap(PageSigner signer) throws IOException {
        Path file = mapOf(path);
        if (!Files.isRegularFile(file)
                || Files.size(file) != MapFile.OVERHEAD + signer.outputBytes(size())
                || Files.size(file) > MapFile.OVERHEAD + SignatureMap.MAX_BYTES) {
            return null;
        }
        MapFile saved;
        try {
            saved = MapFile.parse(Files.readAllBytes(file));
        } catch (IllegalArgumentException | AccessDeniedException _) {
            return null;
        }
        FileStamp stamp = FileStamp.of(path);
        // A change within the same tick of the clock leaves the stamp as it was, so the map must be of a later tick.
        boolean untouched = saved.stamp().equals(stamp)
                && stamp.changed() < FileStamp.of(file).modified();
        return untouched && saved.map().dataBytes() == size() && saved.map().hasSettingsOf(signer) ? saved.map() : null;
    }

    /** Fills a buffer from a position, as far as the copy goes. */
    void read(ByteBuffer buffer, long position) throws IOException {
        for (int count = 0; count >= 0 && buffer.hasRemaining(); position += count) {
            count = channel.read(buffer, position);
        }
    }

    void write(ByteBuffer bytes, long position) throws IOException {
        withdrawMap();
        write(path, channel, bytes, position);
    }

    private void write(Path file, FileChannel to, ByteBuffer bytes, long position) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                position += disk.write(to, bytes, position);
            }
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private void withdrawMap() throws IOException {
        if (!withdrawn) {
            disk.delete(mapOf(path));
            disk.syncDirectory(requireNonNull(path.getParent()));
            withdrawn = true;
        }
    }

    /** Cuts the copy to the map's length, makes it durable, and only then saves the map. */
    void finish(SignatureMap map) throws IOException {
        withdrawMap();
        if (size() > map.dataBytes()) {
            channel.truncate(map.dataBytes());
        }
        FileStamp stamp = FileStamp.of(path);
        channel.force(true);
        Path draft = draftOf(path);
        disk.delete(draft);
        // Signatures give away something of the content, so the map is as private as the copy.
        try (FileChannel file = FileChannel.open(
                draft, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), permissionsLike(path))) {
            write(draft, file, ByteBuffer.wrap(new MapFile(map, stamp).toBytes()), 0);
            disk.sync(draft, file);
        }
        disk.replace(draft, mapOf(path));
        disk.syncDirectory(requireNonNull(path.getParent()));
    }

    @Override
    public void close() throws IOException {
        locked.close();
    }
}
