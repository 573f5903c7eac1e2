package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import dev.algsig.io.Disk;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Brings a file's copy up to date, writing only the pages that differ. Immutable and thread-safe.
 *
 * <p>A signature map beside the copy, with {@code .algsig-map} added to its name, saves reading it. If the map is missing,
 * damaged or stale, the files are compared byte by byte. The copy changes in place: a sync that fails or is killed
 * leaves a mix of old and new pages, and the next one makes it exact.
 */
public final class FileSync {
    /** What a sync did. Immutable and thread-safe. */
    public static final class Result {
        private final int pagesWritten;
        private final int pages;

        private Result(int pagesWritten, int pages) {
            this.pagesWritten = pagesWritten;
            this.pages = pages;
        }

        /** Returns how many of the source's pages were written to the copy. */
        public int pagesWritten() {
            return pagesWritten;
        }

        /** Returns how many pages the source has. */
        public int pages() {
            return pages;
        }

        @Override
        public String toString() {
            return pagesWritten + " of " + pages + " pages written";
        }
    }

    private final PageSigner signer;
    private final boolean verifying;
    private final Disk disk;

    FileSync(PageSigner signer, boolean verifying, Disk disk) {
        this.signer = signer;
        this.verifying = verifying;
        this.disk = disk;
    }

    /** Returns a sync with 64-bit signatures and pages of 16 KiB. */
    public static FileSync defaults() {
        return of(PageSigner.defaults());
    }

    /** Returns a sync with a signer's settings. */
    public static FileSync of(PageSigner signer) {
        return new FileSync(requireNonNull(signer), false, Disk.REAL);
    }

    /** Returns a sync that always compares bytes, and so also finds damage that left the copy's times as they were. */
    public FileSync verifying() {
        return new FileSync(signer, true, disk);
    }

    /**
     * Makes the copy equal to the source, and durable. It is created if need be.
     *
     * @throws FileSystemException if the two are one file, either is not a regular file, or another sync has the copy
     */
    public Result sync(Path source, Path copy) throws IOException {
        checkRegular(source);
        SignatureMap.checkSize(signer.outputBytes(Files.size(source)));
        Path target = locate(copy);
        for (Path written : List.of(target, SyncedCopy.mapOf(target), SyncedCopy.draftOf(target))) {
            if (Files.exists(written)) {
                checkRegular(written);
                if (Files.isSameFile(source, written)) {
                    throw new FileSystemException(
                            copy.toString(),
                            null,
                            (written.equals(target) ? "it is" : "its map would be") + " the same file as " + source
                                    + "; name another copy");
                }
            }
        }
        try (FileChannel from = FileChannel.open(source);
                SyncedCopy to = SyncedCopy.open(disk, target, source);
                Arena arena = Arena.ofShared()) {
            return transfer(from, to, arena);
        }
    }

    private static void checkRegular(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new FileSystemException(
                    file.toString(),
                    null,
                    attributes.isDirectory() ? "it is a folder, not a file" : "it is not a regular file");
        }
    }

    private static Path locate(Path copy) throws IOException {
        if (Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
            checkRegular(copy);
            return copy.toRealPath();
        }
        Path folder = copy.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new FileSystemException(copy.toString(), null, "its folder does not exist");
        }
        return folder.toRealPath().resolve(copy.getFileName());
    }

    /** A chunk is signed and written from one buffer, so the map is true of the copy even if the source is changing. */
    private Result transfer(ReadableByteChannel source, SyncedCopy copy, Arena arena) throws IOException {
        SignatureMap known = verifying ? null : copy.trustedMap(signer);
        MemorySegment buffer = arena.allocate(signer.chunkBytes(), 64);
        MemorySegment spare = arena.allocate(signer.chunkBytes(), 64);
        GrowingMap growing = new GrowingMap(signer);
        int written = 0;
        MemorySegment chunk;
        do {
            long position = growing.length();
            chunk = read(source, buffer);
            SignatureMap fresh = growing.append(chunk);
            IntPredicate held = known != null
                    ? bySignature(fresh, known, (int) (position / signer.pageBytes()))
                    : byContent(chunk, copy, position, spare);
            written += writeMissing(chunk, held, copy, position);
        } while (chunk.byteSize() == buffer.byteSize());
        SignatureMap map = growing.finish();
        if (!map.equals(known)) {
            copy.finish(map);
        }
        return new Result(written, map.pages());
    }

    private static MemorySegment read(ReadableByteChannel source, MemorySegment buffer) throws IOException {
        ByteBuffer bytes = buffer.asByteBuffer();
        for (int count = 0; count >= 0 && bytes.hasRemaining(); ) {
            count = source.read(bytes);
        }
        return buffer.asSlice(0, bytes.position());
    }

    private static IntPredicate bySignature(SignatureMap fresh, SignatureMap known, int firstPage) {
        return page -> firstPage + page < known.pages() && fresh.page(page).equals(known.page(firstPage + page));
    }

    private IntPredicate byContent(MemorySegment chunk, SyncedCopy copy, long position, MemorySegment spare)
            throws IOException {
        ByteBuffer bytes = spare.asByteBuffer();
        copy.read(bytes, position);
        MemorySegment old = spare.asSlice(0, bytes.position());
        return page -> pages(chunk, page, page + 1).mismatch(pages(old, page, page + 1)) < 0;
    }

    /** Writes each run of pages that the copy does not hold, and returns how many pages that was. */
    private int writeMissing(MemorySegment chunk, IntPredicate held, SyncedCopy copy, long position)
            throws IOException {
        int pages = (int) Math.ceilDiv(chunk.byteSize(), signer.pageBytes());
        int written = 0;
        int first = 0;
        for (int page = 0; page <= pages; page++) {
            if (page == pages || held.test(page)) {
                if (first < page) {
                    copy.write(pages(chunk, first, page).asByteBuffer(), position + (long) first * signer.pageBytes());
                    written += page - first;
                }
                first = page + 1;
            }
        }
        return written;
    }

    /** Returns as much of a range of pages as a chunk has. */
    private MemorySegment pages(MemorySegment chunk, long first, long end) {
        long from = Math.min(first * signer.pageBytes(), chunk.byteSize());
        return chunk.asSlice(from, Math.min(end * signer.pageBytes(), chunk.byteSize()) - from);
    }
}
