package dev.algsig.io;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** Every call by which a store changes the file system. Tests override them to inject faults. */
public class Disk {
    public static final Disk REAL = new Disk();

    private static final int RENAME_ATTEMPTS = 100;
    private static final long RENAME_PAUSE_NANOS = 20_000_000;

    protected Disk() {}

    /** Creates a file that does not exist yet. */
    public FileChannel create(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Opens a file to write more to it, and creates it if it does not exist. */
    public FileChannel extend(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Writes some of the bytes, and returns how many. */
    public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        return channel.write(bytes, position);
    }

    /** Makes a file's content durable. It takes the channel that wrote the file, since a new one can miss a write-back error. */
    public void sync(Path file, FileChannel writer) throws IOException {
        writer.force(true);
    }

    /** Makes a directory's entries durable, where that is possible. Windows and some network file systems cannot do it. */
    public void syncDirectory(Path directory) throws IOException {
        if (System.getProperty("os.name", "").startsWith("Windows")) {
            return;
        }
        // An interrupt does not close this kind of channel.
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
            try {
                channel.force(true);
            } catch (IOException e) {
                if (!meansUnsupported(e)) {
                    throw e;
                }
            }
        }
    }

    /**
     * Tells a file system's refusal to sync from a failure of the disk. Java gives only the system's message, which is in the
     * user's language, so we also compare it with the refusal that {@code /dev/null} gives.
     */
    private static boolean meansUnsupported(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains("Invalid argument") || message.contains("not supported")) {
            return true;
        }
        try (AsynchronousFileChannel device = AsynchronousFileChannel.open(Path.of("/dev/null"))) {
            device.force(true);
            return false;
        } catch (IOException refusal) {
            return message.equals(refusal.getMessage());
        }
    }

    /** Renames a file over another. Windows denies that while a reader has the other open, so it tries for two seconds. */
    public final void replace(Path from, Path to) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                rename(from, to);
                return;
            } catch (AccessDeniedException e) {
                if (attempt == RENAME_ATTEMPTS) {
                    throw e;
                }
                Uninterrupted.run(() -> {
                    LockSupport.parkNanos(RENAME_PAUSE_NANOS);
                    return to;
                });
            }
        }
    }

    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Gives a file a second name, and returns false if it is gone or the file system cannot do that. */
    public boolean link(Path existing, Path link) throws IOException {
        try {
            Files.createLink(link, existing);
            return true;
        } catch (FileSystemException | UnsupportedOperationException _) {
            return false;
        }
    }

    /** Returns the bytes that can still be written to a folder, or the greatest number if its file system does not tell. */
    public long room(Path directory) {
        File folder = directory.toFile();
        long usable = folder.getUsableSpace();
        return usable == 0 && folder.getTotalSpace() == 0 ? Long.MAX_VALUE : usable;
    }

    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }
}
