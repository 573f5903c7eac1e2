package dev.algsig.store.commit;

import dev.algsig.io.Disk;
import dev.algsig.io.Uninterrupted;
import dev.algsig.segment.LiveSegment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * Room on the disk that a store holds back, so that it can still delete records when the disk is full.
 *
 * <p>Deleting takes room before it frees any: its commit writes tombstones and a manifest, and a segment that keeps some of its records
 * must be rewritten. So once the disk runs low, a file of filler claims that room, which no other program can then take either. A
 * commit that makes the store larger needs the whole reserve. Work that frees room writes through this disk, which removes the filler
 * when a write fails. Thread-safe.
 */
final class Reserve extends Disk {
    /** While the disk has this much free besides the reserve, no filler is made. */
    private static final long PLENTY_BYTES = 256 << 20;

    /** What a file system takes for the smallest file. */
    private static final int BLOCK_BYTES = 4096;

    /** The room for rewriting a segment is this fraction of all the segments, up to a limit. */
    private static final int REWRITING_DIVISOR = 16;

    private static final long MAX_REWRITING_BYTES = 64 << 20;
    private static final int BYTES_AT_ONCE = 64 << 10;

    private final Disk disk;
    private final Path folder;
    private final Path filler;

    Reserve(Disk disk, Path folder, Path filler) {
        this.disk = disk;
        this.folder = folder;
        this.filler = filler;
    }

    /**
     * Returns the size of the reserve for a commit. It has room for the files of a deletion twice over: one deletion may leave
     * tombstones for every segment and free nothing, and the next must write its own before those are removed.
     */
    private static long bytesFor(Commit commit) {
        CommitData data = commit.dataFile();
        long deletion = 2 * BLOCK_BYTES
                + commit.manifestBytes().length
                + (data == null ? 0 : data.file().memory().byteSize());
        for (LiveSegment live : commit.segments()) {
            deletion += BLOCK_BYTES + live.records() / Byte.SIZE;
        }
        long rewriting = Math.min(MergePolicy.fileBytes(commit.segments()) / REWRITING_DIVISOR, MAX_REWRITING_BYTES);
        return 2 * deletion + rewriting;
    }

    /** Holds back the room that a commit calls for. If the disk has less, it holds back all there is, and throws. */
    synchronized void keepFor(Commit commit) throws IOException {
        long bytes = bytesFor(commit);
        if (!Files.exists(filler) && disk.room(folder) - bytes >= PLENTY_BYTES) {
            return;
        }
        try {
            Uninterrupted.run(() -> resize(bytes));
        } catch (IOException e) {
            IOException refusal = new FileSystemException(
                    folder.toString(),
                    null,
                    "no room to grow, since " + bytes + " bytes are kept so that records can still be deleted ("
                            + e.getMessage() + ")");
            refusal.initCause(e);
            throw refusal;
        }
    }

    /** Writes random bytes, since a file system may store zeros in no room at all. */
    private Path resize(long bytes) throws IOException {
        try (FileChannel channel = disk.extend(filler)) {
            channel.truncate(bytes);
            SplittableRandom random = new SplittableRandom();
            for (long at = channel.size(); at < bytes; ) {
                byte[] noise = new byte[(int) Math.min(BYTES_AT_ONCE, bytes - at)];
                random.nextBytes(noise);
                at += disk.write(channel, ByteBuffer.wrap(noise), at);
            }
        }
        return filler;
    }

    /** Returns the room that the disk would have without the filler. */
    @Override
    public long room(Path directory) {
        long room = disk.room(directory);
        return room + Math.min(filler.toFile().length(), Long.MAX_VALUE - room);
    }

    @Override
    public FileChannel create(Path file) throws IOException {
        return spendingIfItFails(() -> disk.create(file));
    }

    @Override
    public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        return spendingIfItFails(() -> disk.write(channel, bytes.duplicate(), position));
    }

    /** Java has no exception for a full disk, so any failure gets a second try. One that has another cause fails again. */
    private <T> T spendingIfItFails(Uninterrupted.Work<T> work) throws IOException {
        try {
            return work.run();
        } catch (ClosedChannelException interrupt) {
            throw interrupt;
        } catch (IOException _) {
            synchronized (this) {
                disk.delete(filler);
                return work.run();
            }
        }
    }

    /** A sync gets no second try, which could succeed although the first has lost the data. */
    @Override
    public void sync(Path file, FileChannel writer) throws IOException {
        disk.sync(file, writer);
    }

    @Override
    public void delete(Path file) throws IOException {
        disk.delete(file);
    }
}
