package dev.algsig.ingest.feed;

import dev.algsig.ingest.file.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Files for what a search must keep and the heap should not. Each is deleted when it is closed, or when the process ends. */
final class TemporaryFile {
    private static final int PIECE_BYTES = 256 << 10;

    private TemporaryFile() {}

    static FileChannel create() throws IOException {
        try {
            return FileChannel.open(
                    Files.createTempFile("algsig", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    static void append(FileChannel file, byte[] bytes, int count) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, count); rest.hasRemaining(); ) {
                file.write(rest);
            }
        } catch (ClosedByInterruptException e) {
            throw (InterruptedIOException) new InterruptedIOException("the search was interrupted").initCause(e);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static IOException unwritable(IOException cause) {
        return new IOException(
                System.getProperty("java.io.tmpdir") + ": a temporary file could not be written (" + cause.getMessage()
                        + "); make room there, or set the property java.io.tmpdir to another folder",
                cause);
    }

    /** Copies a record to a file, and maps that. The disk space comes back once nothing refers to the segment. */
    static MemorySegment hold(String name, InputStream record) throws IOException {
        try (FileChannel file = create()) {
            byte[] piece = new byte[PIECE_BYTES];
            long size = 0;
            for (int count; (count = record.readNBytes(piece, 0, piece.length)) > 0; ) {
                size += count;
                if (size > Integer.MAX_VALUE) {
                    throw new InputException(name, "a record is too long; the limit is 2,147,483,647 symbols");
                }
                append(file, piece, count);
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, size, Arena.ofAuto());
        }
    }
}
