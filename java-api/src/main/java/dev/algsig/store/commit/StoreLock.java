package dev.algsig.store.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.io.LockedFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The right to change a store.
 *
 * <p>It is the system's lock on a file, but a POSIX system drops that when the process closes any descriptor of the file, as a copy of
 * the folder does. So the file also names the process that owns it, and no writer comes in while that lives. Writers of release 1.0,
 * and those that cannot see the owner's process, know only the system's lock, so each commit takes a part of that again.
 */
public final class StoreLock implements Closeable {
    /** A process's start is computed from the time of booting, which moves when the clock is set. */
    private static final long START_TOLERANCE_MILLIS = 2000;

    private static final int MAX_CLAIM_BYTES = 256;

    private final LockedFile locked;

    /** Reads and writes the claim. An interrupt would close the lock's own channel. */
    private final RandomAccessFile claim;

    private @Nullable FileLock lastByte;
    private boolean claimed;

    private StoreLock(LockedFile locked, RandomAccessFile claim) {
        this.locked = locked;
        this.claim = claim;
    }

    /** Returns null if another writer has the lock. */
    static @Nullable StoreLock tryAcquire(Path file) throws IOException {
        LockedFile locked = LockedFile.tryOpen(file);
        if (locked == null) {
            return null;
        }
        Closeable opened = locked;
        try {
            StoreLock lock = new StoreLock(locked, new RandomAccessFile(file.toFile(), "rw"));
            opened = lock;
            // The claim holds for this very file, and not for its copy in another folder.
            String identity = String.valueOf(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey());
            if (lock.isClaimedByAnother(identity) || !lock.renew()) {
                return null;
            }
            lock.claim(identity);
            opened = null;
            return lock;
        } finally {
            if (opened != null) {
                opened.close();
            }
        }
    }

    private boolean isClaimedByAnother(String identity) {
        try {
            byte[] bytes = new byte[MAX_CLAIM_BYTES];
            String[] fields = new String(bytes, 0, Math.max(0, claim.read(bytes)), UTF_8)
                    .strip()
                    .split(" ", 3);
            if (fields.length < 3 || !fields[2].equals(identity)) {
                return false;
            }
            long start = Long.parseLong(fields[1]);
            return ProcessHandle.of(Long.parseLong(fields[0]))
                    .filter(owner -> !owner.equals(ProcessHandle.current()))
                    .map(ProcessHandle::info)
                    // A process that has died, and that its parent has not yet waited for, has no command line.
                    .filter(owner -> owner.commandLine().isPresent())
                    .flatMap(ProcessHandle.Info::startInstant)
                    .filter(started -> Math.abs(started.toEpochMilli() - start) <= START_TOLERANCE_MILLIS)
                    .isPresent();
        } catch (IOException | NumberFormatException _) {
            return false;
        }
    }

    private void claim(String identity) {
        ProcessHandle self = ProcessHandle.current();
        long start = self.info().startInstant().orElse(Instant.EPOCH).toEpochMilli();
        try {
            claim.setLength(0);
            claimed = true;
            claim.write((self.pid() + " " + start + " " + identity + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The disk is full, or the system's lock bars even this process and so cannot be dropped. That lock must
            // do.
        }
    }

    /** Takes the lock on the file's last byte anew, and returns false if another writer has come in and holds it. */
    boolean renew() throws IOException {
        if (lastByte != null) {
            lastByte.release();
        }
        lastByte = locked.channel().tryLock(LockedFile.LOCKED_BYTES, 1, false);
        return lastByte != null;
    }

    @Override
    public void close() throws IOException {
        try (locked;
                claim) {
            if (claimed) {
                claim.setLength(0);
            }
        }
    }
}
