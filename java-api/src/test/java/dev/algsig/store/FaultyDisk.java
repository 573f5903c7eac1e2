package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertSame;

import dev.algsig.io.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** A disk that fails at a given step. It remembers what was never synced, and can lose that as a power cut would. */
final class FaultyDisk extends Disk {
    enum Fault {
        /** This step and all later ones fail, so nothing is cleaned up. */
        CRASH,
        /** This step writes half and fails; later writes fail too, and all else works. */
        DISK_FULL
    }

    private final Fault fault;
    private final Map<Path, VolatileFolder> folders = new TreeMap<>();
    private final Map<FileChannel, VolatileFolder.Inode> writers = new HashMap<>();
    private int stepsLeft;

    FaultyDisk(Fault fault, int steps) {
        this.fault = fault;
        stepsLeft = steps;
    }

    synchronized boolean failed() {
        return stepsLeft < 0;
    }

    /** Works again for so many steps, as for the next process. What is unsynced stays so. */
    synchronized void restart(int steps) {
        stepsLeft = steps;
    }

    /** Has each unsynced write, name and deletion survive, tear or vanish. What is left is durable. */
    synchronized void cutPower(RandomGenerator random) throws IOException {
        for (VolatileFolder folder : folders.values()) {
            folder.cutPower(random);
        }
        folders.clear();
        writers.clear();
    }

    private void step(boolean needsSpace) throws IOException {
        if (stepsLeft-- == 0 || (failed() && (fault == Fault.CRASH || needsSpace))) {
            throw new IOException(fault == Fault.CRASH ? "the process died" : "No space left on device");
        }
    }

    private VolatileFolder folderOf(Path file) throws IOException {
        if (!folders.containsKey(file.getParent())) {
            folders.put(file.getParent(), new VolatileFolder(file.getParent()));
        }
        return folders.get(file.getParent());
    }

    @Override
    public synchronized FileChannel create(Path file) throws IOException {
        step(true);
        VolatileFolder folder = folderOf(file);
        FileChannel channel = super.create(file);
        writers.put(channel, folder.open(file));
        return channel;
    }

    @Override
    public synchronized int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        byte[] written = new byte[stepsLeft > 0 ? bytes.remaining() : stepsLeft == 0 ? bytes.remaining() / 2 : 0];
        bytes.get(written);
        for (ByteBuffer rest = ByteBuffer.wrap(written); rest.hasRemaining(); ) {
            super.write(channel, rest, position + rest.position());
        }
        writers.get(channel).write(position, written);
        step(true);
        return written.length;
    }

    @Override
    public synchronized void sync(Path file, FileChannel writer) throws IOException {
        step(true);
        VolatileFolder.Inode inode = folderOf(file).open(file);
        assertSame(inode, writers.get(writer), "only the channel that wrote a file is sure to see its errors");
        inode.sync();
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        step(false);
        if (folders.containsKey(directory)) {
            folders.get(directory).sync();
        }
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        step(false);
        VolatileFolder folder = folderOf(from);
        super.rename(from, to);
        folder.rename(from, to);
    }

    /** Links nothing, as between two file systems. */
    @Override
    public boolean link(Path existing, Path link) {
        return false;
    }

    /** Has room to spare until the fault, so that the steps do not depend on the real disk. */
    @Override
    public long room(Path directory) {
        return Long.MAX_VALUE;
    }

    @Override
    public synchronized void delete(Path file) throws IOException {
        step(false);
        VolatileFolder folder = folderOf(file);
        super.delete(file);
        folder.delete(file);
    }
}
