package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertSame;

import dev.algsig.io.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A disk that fails at a given step. It remembers what was never synced, and can lose that as a power cut would. */
final class FaultyDisk extends Disk {
    enum Fault {
        /** This step and all later ones fail, so nothing is cleaned up. */
        CRASH,
        /** This step writes half and fails; later writes fail too, and all else works. */
        DISK_FULL
    }

    private final Fault fault;
    private final Set<Path> unsyncedContent = new HashSet<>();
    private final Set<Path> unsyncedNames = new HashSet<>();
    private final Map<Path, byte[]> unsyncedRenames = new HashMap<>();
    private final Map<Path, FileChannel> writers = new HashMap<>();
    private int stepsLeft;

    FaultyDisk(Fault fault, int steps) {
        this.fault = fault;
        stepsLeft = steps;
    }

    synchronized boolean failed() {
        return stepsLeft < 0;
    }

    private synchronized void step(boolean needsSpace) throws IOException {
        if (stepsLeft-- == 0 || (failed() && (fault == Fault.CRASH || needsSpace))) {
            throw new IOException(fault == Fault.CRASH ? "the process died" : "No space left on device");
        }
    }

    /** Loses the content that no sync covered, and either the new names or the renames. Deletions all survive. */
    void cutPower(boolean loseNames) throws IOException {
        for (Path file : unsyncedContent) {
            Files.write(file, new byte[0]);
        }
        for (Path file : loseNames ? unsyncedNames : Set.<Path>of()) {
            Files.deleteIfExists(file);
        }
        for (Path file : loseNames ? Set.<Path>of() : unsyncedRenames.keySet()) {
            Files.write(file, unsyncedRenames.get(file));
        }
    }

    @Override
    public synchronized FileChannel create(Path file) throws IOException {
        step(true);
        unsyncedContent.add(file);
        unsyncedNames.add(file);
        writers.put(file, super.create(file));
        return writers.get(file);
    }

    @Override
    public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        int written = super.write(
                channel, bytes.limit(bytes.limit() - bytes.remaining() / 2 * (failsNext() ? 1 : 0)), position);
        step(true);
        return written;
    }

    private synchronized boolean failsNext() {
        return stepsLeft <= 0;
    }

    @Override
    public synchronized void sync(Path file, FileChannel writer) throws IOException {
        step(true);
        assertSame(writers.get(file), writer, "only the channel that wrote a file is sure to see its errors");
        unsyncedContent.remove(file);
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        step(false);
        unsyncedNames.clear();
        unsyncedRenames.clear();
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        step(false);
        if (Files.exists(to)) {
            unsyncedRenames.putIfAbsent(to, Files.readAllBytes(to));
        }
        super.rename(from, to);
        unsyncedNames.remove(from);
        if (unsyncedContent.remove(from)) {
            unsyncedContent.add(to);
        }
    }

    /** Links nothing, as between two file systems. */
    @Override
    public boolean link(Path existing, Path link) {
        return false;
    }

    @Override
    public synchronized void delete(Path file) throws IOException {
        step(false);
        super.delete(file);
        unsyncedContent.remove(file);
    }
}
