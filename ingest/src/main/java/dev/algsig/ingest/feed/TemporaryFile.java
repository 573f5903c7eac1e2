package dev.algsig.ingest.feed;

import dev.algsig.ingest.file.InputException;
import dev.algsig.io.Mapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Files for what a search must keep and the heap should not. Each is deleted when it is closed, or when the process ends. */
public final class TemporaryFile {
    private static final int PIECE_BYTES = 256 << 10;

    private TemporaryFile() {}

    public static FileChannel create() throws IOException {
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

    public static void append(FileChannel file, byte[] bytes, int count) throws IOException {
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

    /**
     * Copies a record to a file and maps that or, if no file can be written, copies it to memory off the heap. The space comes back once
     * nothing refers to the segment.
     */
    public static MemorySegment hold(String name, InputStream record) throws IOException {
        FileChannel created;
        try {
            created = create();
        } catch (IOException _) {
            return holdInMemory(name, List.of(), record);
        }
        try (FileChannel file = created) {
            byte[] piece = new byte[PIECE_BYTES];
            long size = 0;
            for (int count; (count = record.readNBytes(piece, 0, piece.length)) > 0; size += count) {
                checkSize(name, size + count);
                try {
                    append(file, piece, count);
                } catch (InterruptedIOException e) {
                    throw e;
                } catch (IOException _) {
                    return holdInMemory(
                            name,
                            List.of(
                                    map(file, size),
                                    MemorySegment.ofArray(piece).asSlice(0, count)),
                            record);
                }
            }
            return map(file, size);
        }
    }

    private static MemorySegment map(FileChannel file, long size) throws IOException {
        return Mapper.map(file, 0, size, Arena.ofAuto());
    }

    /** The record's start is in some segments already. The pieces are gathered first, so that the final size is known. */
    private static MemorySegment holdInMemory(String name, List<MemorySegment> start, InputStream rest)
            throws IOException {
        try (Arena scratch = Arena.ofConfined()) {
            List<MemorySegment> pieces = new ArrayList<>(start);
            long size = start.stream().mapToLong(MemorySegment::byteSize).sum();
            for (byte[] piece = rest.readNBytes(PIECE_BYTES); piece.length > 0; piece = rest.readNBytes(PIECE_BYTES)) {
                size += piece.length;
                checkSize(name, size);
                pieces.add(scratch.allocateFrom(ValueLayout.JAVA_BYTE, piece));
            }
            MemorySegment whole = Arena.ofAuto().allocate(size);
            long filled = 0;
            for (MemorySegment piece : pieces) {
                MemorySegment.copy(piece, 0, whole, filled, piece.byteSize());
                filled += piece.byteSize();
            }
            return whole;
        }
    }

    private static void checkSize(String name, long size) throws InputException {
        if (size > Integer.MAX_VALUE) {
            throw new InputException(name, "a record is too long; the limit is 2,147,483,647 symbols");
        }
    }
}
