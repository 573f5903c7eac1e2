package dev.algsig.segment;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.io.CheckedBytes;
import dev.algsig.io.Disk;
import dev.algsig.io.Failures;
import dev.algsig.io.OutputFile;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The frame round every file of a store: a header, the body, a CRC-32C for each page of both, and a footer. A page is
 * verified the first time that it is read. Offsets count from the start of the file.
 *
 * <p>Since no byte is believed before it is verified, that is also the moment to fetch it if the file is a partial copy.
 */
public final class PagedFile implements CheckedBytes {

    /** Fills in a range of a file that is a partial copy. */
    public interface Fetch {
        void fetch(Path file, long offset, long bytes) throws IOException;
    }

    /** Where the body starts. */
    public static final int BODY = 64;

    /** The fetcher of a file that has all its bytes. */
    public static final Fetch COMPLETE = new Complete();

    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int FOOTER = 12;
    private static final int PAGES_AT_ONCE = 64;

    private final Path path;
    private final MemorySegment memory;
    private final Fetch fetcher;
    private final Failures failures;
    private final long end;
    private final int checksum;

    /** A bit for each page that passed. Threads race on it: a lost bit only means that a page is verified again. */
    private final long[] verified;

    private PagedFile(Path path, MemorySegment memory, Fetch fetcher, Failures failures, long end, int checksum) {
        this.path = path;
        this.memory = memory;
        this.fetcher = fetcher;
        this.failures = failures;
        this.end = end;
        this.checksum = checksum;
        verified = new long[(int) Math.ceilDiv(pages(end), Long.SIZE)];
    }

    /** Checks the frame of a file's bytes, which then stay in use. */
    public static PagedFile open(Path path, FileKind kind, MemorySegment memory, Failures failures) throws IOException {
        return open(path, kind, memory, COMPLETE, failures);
    }

    /** Does the same for a file whose bytes are there only once they have been fetched. */
    static PagedFile open(Path path, FileKind kind, MemorySegment memory, Fetch fetcher, Failures failures)
            throws IOException {
        long size = memory.byteSize();
        // One fetch takes the footer, all the checksums and the last page of the body, which has the table of sections.
        long tail = Math.min(size, FOOTER + 4 * pages(size) + PAGE);
        fetcher.fetch(path, size - tail, tail);
        fetcher.fetch(path, 0, Math.min(size, BODY));
        // The first 16 bytes mean the same in every version, so a damaged version number is not taken for a new one.
        if (size < 16 || Memory.i64(memory, 0) != kind.magic() || (int) Memory.u32(memory, 12) != crc(memory, 0, 12)) {
            throw failures.damaged(path, "its header is wrong");
        }
        long version = Memory.u32(memory, 8);
        if (version < 1) {
            throw failures.of(
                    Failures.Kind.TOO_OLD,
                    path,
                    "format " + version + " is too old for this release; build the store again");
        }
        if (version > kind.version()) {
            throw failures.of(
                    Failures.Kind.TOO_NEW,
                    path,
                    "format " + version + " is too new for this release, which reads up to format " + kind.version()
                            + "; upgrade algsig");
        }
        long end = Memory.i64(memory, size - FOOTER);
        if (end < BODY || end > size || end + 4 * pages(end) + FOOTER != size) {
            throw failures.damaged(path, "it is not of the length that was written");
        }
        int checksum = (int) Memory.u32(memory, size - 4);
        if (checksum != crc(memory, end, size - 4 - end)) {
            throw failures.damaged(path, "its table of checksums is wrong");
        }
        return new PagedFile(path, memory, fetcher, failures, end, checksum);
    }

    /** Frames a body that has been written from {@link #BODY} up to {@code end}, syncs the file, and returns the file's checksum. */
    static int seal(OutputFile file, FileKind kind, long end) throws IOException {
        MemorySegment header = MemorySegment.ofArray(new byte[BODY]);
        header.set(Memory.I64, 0, kind.magic());
        header.set(Memory.I32, 8, kind.version());
        header.set(Memory.I32, 12, crc(header, 0, 12));
        file.write(0, header);

        CRC32C whole = new CRC32C();
        MemorySegment sums = MemorySegment.ofArray(new byte[4 * PAGES_AT_ONCE]);
        try (Scratch scratch = Scratch.borrow(PAGES_AT_ONCE * PAGE)) {
            for (long at = 0; at < end; at += PAGES_AT_ONCE * PAGE) {
                MemorySegment block = scratch.slice(0, Math.min(PAGES_AT_ONCE * PAGE, end - at));
                file.read(at, block);
                long pages = pages(block.byteSize());
                for (long page = 0; page < pages; page++) {
                    sums.setAtIndex(
                            Memory.I32, page, crc(block, page * PAGE, Math.min(PAGE, block.byteSize() - page * PAGE)));
                }
                file.write(end + 4 * pages(at), sums.asSlice(0, 4 * pages));
                whole.update(sums.asSlice(0, 4 * pages).asByteBuffer());
            }
        }
        MemorySegment footer = MemorySegment.ofArray(new byte[FOOTER]);
        footer.set(Memory.I64, 0, end);
        whole.update(footer.asSlice(0, 8).asByteBuffer());
        footer.set(Memory.I32, 8, (int) whole.getValue());
        file.write(end + 4 * pages(end), footer);
        file.sync();
        return (int) whole.getValue();
    }

    /** Writes a whole small file, and returns its checksum. */
    public static int write(Disk disk, Path path, FileKind kind, byte[] body) throws IOException {
        try (OutputFile file = new OutputFile(disk, path)) {
            file.write(BODY, MemorySegment.ofArray(body));
            return seal(file, kind, BODY + (long) body.length);
        }
    }

    private static long pages(long bytes) {
        return (bytes + PAGE - 1) >> PAGE_BITS;
    }

    private static int crc(MemorySegment memory, long offset, long bytes) {
        CRC32C crc = new CRC32C();
        crc.update(memory.asSlice(offset, bytes).asByteBuffer());
        return (int) crc.getValue();
    }

    /** Returns a range of the body, verified. */
    public ByteBuffer bytes(Sections.Range range) throws IOException {
        verify(range.start(), range.bytes());
        return memory.asSlice(range.start(), range.bytes()).asByteBuffer().order(LITTLE_ENDIAN);
    }

    public Path path() {
        return path;
    }

    Failures failures() {
        return failures;
    }

    /** Tells whether the file has all its bytes, and none must be fetched. */
    boolean isComplete() {
        return fetcher instanceof Complete;
    }

    public int version() {
        return (int) Memory.u32(memory, 8);
    }

    @Override
    public IOException damaged(String symptom) {
        return failures.damaged(path, symptom);
    }

    /** Returns where the body ends. */
    public long end() {
        return end;
    }

    /** Throws unless this is the very file that the manifest names, and not a sound one from elsewhere. */
    public PagedFile expect(int expected) throws IOException {
        if (checksum != expected) {
            throw failures.damaged(path, "it is not the file that the manifest names");
        }
        return this;
    }

    /** Returns the whole body, verified. */
    public ByteBuffer body() throws IOException {
        verify(0, end);
        return memory.asSlice(BODY, end - BODY).asByteBuffer().order(LITTLE_ENDIAN);
    }

    /** Has every page verified again when it is next read. */
    public void distrust() {
        Arrays.fill(verified, 0);
    }

    @Override
    public MemorySegment memory() {
        return memory;
    }

    @Override
    public void verify(long offset, long bytes) throws IOException {
        long page = offset >> PAGE_BITS;
        if ((offset + bytes - 1) >> PAGE_BITS != page
                || offset >= end
                || (verified[(int) (page >> 6)] & 1L << page) == 0) {
            verifyPages(page, pages(offset + bytes));
        }
    }

    /** Makes bytes readable without verifying them, as those need that have a checksum of their own. */
    public void fetch(long offset, long bytes) throws IOException {
        fetcher.fetch(path, offset, bytes);
    }

    private void verifyPages(long page, long limit) throws IOException {
        if (page < 0 || limit > pages(end)) {
            throw damaged("it points past its own end");
        }
        byte[] copy = null;
        while (page < limit) {
            int passed = Long.numberOfTrailingZeros(~(verified[(int) (page >> 6)] >>> page));
            if (passed == 0) {
                if (copy == null) {
                    fetch(page << PAGE_BITS, Math.min(end, limit << PAGE_BITS) - (page << PAGE_BITS));
                    copy = new byte[PAGE];
                }
                verifyPage(page, copy);
            }
            page += Math.max(1, passed);
        }
    }

    /** The JVM survives a fault in a copy from a mapped file, as after a truncation, but not one in its CRC routine. */
    private void verifyPage(long page, byte[] copy) throws IOException {
        long start = page << PAGE_BITS;
        int bytes = (int) Math.min(PAGE, end - start);
        try {
            MemorySegment.copy(memory, JAVA_BYTE, start, copy, 0, bytes);
            CRC32C crc = new CRC32C();
            crc.update(copy, 0, bytes);
            if ((int) crc.getValue() != (int) Memory.u32(memory, end + 4 * page)) {
                throw failures.damaged(path, "the page at byte " + start + " fails its checksum");
            }
        } catch (InternalError _) {
            throw failures.damaged(path, "the page at byte " + start + " cannot be read");
        }
        verified[(int) (page >> 6)] |= 1L << page;
    }

    /** Not a lambda, which is linked on first use and would slow the command's start. */
    private static final class Complete implements Fetch {
        @Override
        public void fetch(Path file, long offset, long bytes) {}
    }
}
