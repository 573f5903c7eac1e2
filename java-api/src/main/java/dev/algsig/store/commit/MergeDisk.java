package dev.algsig.store.commit;

import dev.algsig.io.Disk;
import dev.algsig.segment.LiveSegment;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The disk as one merge sees it. Every phase of a merge writes often, so this is where it learns that it is no longer wanted, and where
 * it gives up before it takes the room that commits need. Thread-safe.
 */
final class MergeDisk extends Disk {
    /** An optional merge leaves as much room free as its segments take, within these bounds. */
    private static final long MIN_SPARE_BYTES = 1 << 20;

    private static final long MAX_SPARE_BYTES = 64 << 20;

    /** The room is measured again after this many bytes. */
    private static final long CHECK_BYTES = 512 << 10;

    private final Disk disk;
    private final Path folder;
    private final long expectedBytes;
    private final long spareBytes;
    private final AtomicLong unchecked = new AtomicLong();
    private volatile @Nullable Thread runner;
    private volatile boolean abandoned;

    private MergeDisk(Disk disk, Path folder, long expectedBytes, long spareBytes) {
        this.disk = disk;
        this.folder = folder;
        this.expectedBytes = expectedBytes;
        this.spareBytes = spareBytes;
    }

    /**
     * Returns the disk for a merge that the store can do without. One that frees more than it writes is the way out of a full disk, so
     * it may use the {@link Reserve}, and needs no least room to spare.
     */
    static MergeDisk optional(StoreDirectory directory, List<LiveSegment> inputs) {
        long bytes = inputs.stream().mapToLong(MergePolicy::liveBytes).sum();
        long spare = Math.clamp(bytes, 1, MAX_SPARE_BYTES);
        return 2 * bytes < MergePolicy.fileBytes(inputs)
                ? new MergeDisk(directory.reserve(), directory.path(), bytes, spare)
                : new MergeDisk(directory.disk(), directory.path(), bytes, Math.max(spare, MIN_SPARE_BYTES));
    }

    /** Returns the disk for a merge that the user has asked for, which may take all the room. */
    static MergeDisk required(StoreDirectory directory) {
        return new MergeDisk(directory.reserve(), directory.path(), 0, 0);
    }

    /** Starts the merge on this thread, whose interrupt ends it. */
    void start() throws IOException {
        runner = Thread.currentThread();
        checkWanted();
        requireRoom(expectedBytes);
    }

    void abandon() {
        abandoned = true;
    }

    boolean isWanted() {
        Thread thread = runner;
        if (thread != null && thread.isInterrupted()) {
            abandon();
        }
        return !abandoned;
    }

    void checkWanted() throws InterruptedIOException {
        if (!isWanted()) {
            throw new InterruptedIOException("merging was interrupted");
        }
    }

    private void requireRoom(long bytes) throws IOException {
        long room = spareBytes == 0 ? Long.MAX_VALUE : disk.room(folder);
        if (room < bytes + spareBytes) {
            throw new FileSystemException(
                    folder.toString(),
                    null,
                    "no room to merge: that needs " + (bytes + spareBytes) + " more bytes, and the disk has " + room
                            + " free");
        }
    }

    @Override
    public FileChannel create(Path file) throws IOException {
        return disk.create(file);
    }

    @Override
    public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        checkWanted();
        if (unchecked.addAndGet(bytes.remaining()) >= CHECK_BYTES) {
            unchecked.set(0);
            requireRoom(bytes.remaining());
        }
        return disk.write(channel, bytes, position);
    }

    @Override
    public void sync(Path file, FileChannel writer) throws IOException {
        disk.sync(file, writer);
    }

    @Override
    public void delete(Path file) throws IOException {
        disk.delete(file);
    }
}
