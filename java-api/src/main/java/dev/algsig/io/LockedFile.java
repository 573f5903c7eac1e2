package dev.algsig.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An open file that no other thread or process has locked. The system takes the lock back from a process that dies. */
public final class LockedFile implements Closeable {
    /** The lock covers this many bytes, which leaves a last one for a lock that can be taken anew while this one is held. */
    public static final long LOCKED_BYTES = Long.MAX_VALUE - 1;

    /** Closing any channel on a file drops the whole process's POSIX lock on it, so a second one must not be opened. */
    private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

    /** Channels that found the lock held elsewhere in this JVM, by another class loader say. They must stay open. */
    private static final Map<Object, FileChannel> PARKED = new ConcurrentHashMap<>();

    private final Object key;
    private final FileChannel channel;

    private LockedFile(Object key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    /** Opens and locks a file, which it creates with the attributes if need be. Returns null if another has the lock. */
    public static @Nullable LockedFile tryOpen(Path file, FileAttribute<?>... attributes) throws IOException {
        Object key = identify(file, attributes);
        if (!HELD.add(key)) {
            return null;
        }
        boolean acquired = false;
        try {
            FileChannel parked = PARKED.remove(key);
            FileChannel channel =
                    parked != null ? parked : FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
            acquired = tryLock(key, channel);
            return acquired ? new LockedFile(key, channel) : null;
        } finally {
            if (!acquired) {
                HELD.remove(key);
            }
        }
    }

    /** Returns what the file is, by whichever path it is reached. Creating it opens it, so that excludes other threads. */
    private static synchronized Object identify(Path file, FileAttribute<?>... attributes) throws IOException {
        try {
            Files.createFile(file, attributes);
        } catch (FileAlreadyExistsException _) {
            // It stays from one holder to the next.
        }
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }

    private static boolean tryLock(Object key, FileChannel channel) throws IOException {
        boolean keep = false;
        try {
            keep = channel.tryLock(0, LOCKED_BYTES, false) != null;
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

    /** Returns the one channel through which this process may read or write the file. */
    public FileChannel channel() {
        return channel;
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
