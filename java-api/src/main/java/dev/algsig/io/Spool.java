package dev.algsig.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A growing run of bytes that stays in memory while it is small and moves to a temporary file when it is not. One
 * thread appends; once it has finished, any may read.
 */
public final class Spool implements Closeable {
    private static final int MAX_IN_MEMORY = 1 << 20;

    private final Disk disk;
    private final Supplier<Path> temporaryFile;
    private @Nullable OutputFile file;
    private long spilled;
    private ByteBuffer tail = ByteBuffer.allocate(256).order(LITTLE_ENDIAN);

    public Spool(Disk disk, Supplier<Path> temporaryFile) {
        this.disk = disk;
        this.temporaryFile = temporaryFile;
    }

    public long size() {
        return spilled + tail.position();
    }

    public void appendInt(int value) throws IOException {
        makeRoom(Integer.BYTES);
        tail.putInt(value);
    }

    public void appendLong(long value) throws IOException {
        makeRoom(Long.BYTES);
        tail.putLong(value);
    }

    public void append(MemorySegment bytes) throws IOException {
        for (long done = 0; done < bytes.byteSize(); ) {
            makeRoom(1);
            int count = (int) Math.min(tail.remaining(), bytes.byteSize() - done);
            MemorySegment.copy(bytes, done, MemorySegment.ofBuffer(tail), 0, count);
            tail.position(tail.position() + count);
            done += count;
        }
    }

    private void makeRoom(int bytes) throws IOException {
        if (tail.remaining() >= bytes) {
            return;
        }
        if (tail.capacity() < MAX_IN_MEMORY) {
            tail = ByteBuffer.allocate(4 * tail.capacity()).order(LITTLE_ENDIAN).put(tail.flip());
            return;
        }
        if (file == null) {
            file = new OutputFile(disk, temporaryFile.get());
        }
        file.write(spilled, MemorySegment.ofArray(tail.array()).asSlice(0, tail.position()));
        spilled += tail.position();
        tail.clear();
    }

    /** Fills a segment, which is off the heap or over a byte array, from a position. */
    public void read(long position, MemorySegment bytes) throws IOException {
        long fromFile = Math.clamp(spilled - position, 0, bytes.byteSize());
        if (file != null) {
            file.read(position, bytes.asSlice(0, fromFile));
        }
        if (fromFile < bytes.byteSize()) {
            MemorySegment memory = MemorySegment.ofArray(tail.array());
            MemorySegment.copy(memory, position + fromFile - spilled, bytes, fromFile, bytes.byteSize() - fromFile);
        }
    }

    public void copyTo(OutputFile output, long position) throws IOException {
        MemorySegment buffer = MemorySegment.ofArray(new byte[(int) Math.min(MAX_IN_MEMORY, size())]);
        for (long done = 0; done < size(); done += buffer.byteSize()) {
            MemorySegment piece = buffer.asSlice(0, Math.min(buffer.byteSize(), size() - done));
            read(done, piece);
            output.write(position + done, piece);
        }
    }

    @Override
    public void close() throws IOException {
        OutputFile open = file;
        file = null;
        if (open != null) {
            open.close();
            disk.delete(open.path());
        }
    }
}
