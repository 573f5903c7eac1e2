package dev.algsig.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A new file that any thread may write or read back at any position. Its errors name it, and interrupts do not disturb it. */
public final class OutputFile implements Closeable {
    /** The JDK copies a heap buffer to a direct one of the same size, and keeps that. */
    private static final int MAX_AT_ONCE = 1 << 20;

    private final Disk disk;
    private final Path path;

    /** Stays open when an interrupt closes {@link #channel}. A descriptor that is opened after a write-back error can miss it. */
    private final RandomAccessFile witness;

    private FileChannel channel;
    private boolean reopened;
    private boolean closed;

    public OutputFile(Disk disk, Path path) throws IOException {
        this.disk = disk;
        this.path = path;
        channel = disk.create(path);
        try {
            witness = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private synchronized FileChannel channel() throws IOException {
        if (closed) {
            throw new IOException("it is closed");
        }
        if (!channel.isOpen()) {
            channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
            reopened = true;
        }
        return channel;
    }

    public Path path() {
        return path;
    }

    public void write(long position, MemorySegment bytes) throws IOException {
        try {
            for (long done = 0; done < bytes.byteSize(); ) {
                long offset = done;
                done += Uninterrupted.run(() -> disk.write(channel(), piece(bytes, offset), position + offset));
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    public void read(long position, MemorySegment bytes) throws IOException {
        try {
            for (long done = 0; done < bytes.byteSize(); ) {
                long offset = done;
                int count = Uninterrupted.run(() -> channel().read(piece(bytes, offset), position + offset));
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
    public synchronized void sync() throws IOException {
        try {
            if (reopened || !syncChannel()) {
                witness.getFD().sync();
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    /** Returns false if an interrupt has closed the channel. */
    private boolean syncChannel() throws IOException {
        try {
            disk.sync(path, channel);
            return true;
        } catch (ClosedChannelException _) {
            return false;
        }
    }

    /** Maps bytes that have been written, for reading, into a shared arena. */
    public MemorySegment map(long position, long bytes, Arena arena) throws IOException {
        return Uninterrupted.run(() -> Mapper.map(channel(), position, bytes, arena));
    }

    private static ByteBuffer piece(MemorySegment bytes, long offset) {
        return bytes.asSlice(offset, Math.min(MAX_AT_ONCE, bytes.byteSize() - offset))
                .asByteBuffer();
    }

    private IOException named(IOException cause) {
        if (cause instanceof InterruptedIOException) {
            return cause;
        }
        String reason = cause.getMessage() != null ? cause.getMessage() : cause.toString();
        IOException named = new FileSystemException(path.toString(), null, reason);
        named.initCause(cause);
        return named;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        try (witness) {
            channel.close();
        }
    }
}
