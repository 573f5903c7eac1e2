package dev.algsig.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A new file that any thread may write or read back at any position. Its errors name it. */
public final class OutputFile implements Closeable {
    /** The JDK copies a heap buffer to a direct one of the same size, and keeps that. */
    private static final int MAX_AT_ONCE = 1 << 20;

    private final Disk disk;
    private final Path path;
    private final FileChannel channel;

    public OutputFile(Disk disk, Path path) throws IOException {
        this.disk = disk;
        this.path = path;
        channel = disk.create(path);
    }

    public Path path() {
        return path;
    }

    public void write(long position, MemorySegment bytes) throws IOException {
        try {
            for (long done = 0; done < bytes.byteSize(); ) {
                done += disk.write(channel, piece(bytes, done), position + done);
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    public void read(long position, MemorySegment bytes) throws IOException {
        try {
            for (long done = 0; done < bytes.byteSize(); ) {
                int count = channel.read(piece(bytes, done), position + done);
                if (count < 0) {
                    throw new EOFException("it shrank while it was being written");
                }
                done += count;
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    /** Makes what has been written durable. */
    public void sync() throws IOException {
        try {
            disk.sync(path, channel);
        } catch (IOException e) {
            throw named(e);
        }
    }

    /** Maps bytes that have been written, for reading. */
    public MemorySegment map(long position, long bytes, Arena arena) throws IOException {
        return channel.map(FileChannel.MapMode.READ_ONLY, position, bytes, arena);
    }

    private static ByteBuffer piece(MemorySegment bytes, long offset) {
        return bytes.asSlice(offset, Math.min(MAX_AT_ONCE, bytes.byteSize() - offset))
                .asByteBuffer();
    }

    private IOException named(IOException cause) {
        String reason = cause.getMessage() != null ? cause.getMessage() : cause.toString();
        IOException named = new FileSystemException(path.toString(), null, reason);
        named.initCause(cause);
        return named;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
