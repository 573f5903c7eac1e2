package dev.algsig.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to change a store. The operating system takes it back from a process that dies. */
final class WriteLock implements Closeable {
    /** Closing any channel on a file drops the whole process's POSIX lock on it, so a second one must not be opened. */
    private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

    /** Channels that found the lock held elsewhere in this JVM, by another class loader say. They must stay open. */
    private static final Map<Object, FileChannel> PARKED = new ConcurrentHashMap<>();

    private final Object key;
    private final FileChannel channel;

    private WriteLock(Object key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    static WriteLock acquire(StoreDirectory directory) throws IOException {
        Object key = identify(directory.lock());
        if (!HELD.add(key)) {
            throw locked(directory);
        }
        boolean acquired = false;
        try {
            FileChannel parked = PARKED.remove(key);
            FileChannel channel =
                    parked != null ? parked : FileChannel.open(directory.lock(), StandardOpenOption.WRITE);
            acquired = tryLock(key, channel);
            if (!acquired) {
                throw locked(directory);
            }
            return new WriteLock(key, channel);
        } finally {
            if (!acquired) {
                HELD.remove(key);
            }
        }
    }

    /** Returns what the file is, by whichever path it is reached. Creating it opens it, so that excludes other threads. */
    private static synchronized Object identify(Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException _) {
            // It stays from one writer to the next.
        }
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }

    private static boolean tryLock(Object key, FileChannel channel) throws IOException {
        boolean keep = false;
        try {
            keep = channel.tryLock() != null;
            return keep;
        } catch (OverlappingFileLockException _) {
            keep = true;
            PARKED.put(key, channel);
            return false;
        } finally {
            if (!keep) {
                channel.close();
            }
        }
    }

    private static StoreException locked(StoreDirectory directory) {
        return new StoreException(
                StoreException.Reason.LOCKED,
                directory.path(),
                "another writer has the store locked; try again when it has finished");
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(key);
        }
    }
}
