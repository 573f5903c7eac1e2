package dev.algsig.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to change a store. The operating system takes it back from a process that dies. */
final class WriteLock implements Closeable {
    /** Closing any channel on a file drops the whole process's POSIX lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path key;
    private final FileChannel channel;

    private WriteLock(Path key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    static WriteLock acquire(StoreDirectory directory) throws IOException {
        Path key = directory.path().toRealPath();
        if (!HELD.add(key)) {
            throw locked(directory);
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(directory.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw locked(directory);
            }
            return new WriteLock(key, channel);
        } catch (IOException | RuntimeException e) {
            try (FileChannel _ = channel) {
                if (e instanceof OverlappingFileLockException) {
                    throw locked(directory);
                }
                throw e;
            } finally {
                HELD.remove(key);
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
