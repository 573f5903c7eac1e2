package dev.algsig.segment;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.io.Failures;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * Where a file's sections lie. From format 2 on, this table ends the file's body.
 *
 * <p>A later release may add sections without a new format. It flags each with what a release that does not know it may still do:
 * everything, only read the file, or nothing.
 */
public final class Sections {
    /** A range of a file. */
    public record Range(long start, long bytes) {
        public long end() {
            return start + bytes;
        }
    }

    private static final int NEEDED_TO_READ = 1;
    private static final int NEEDED_TO_WRITE = 2;
    private static final int ROW_BYTES = 24;

    private final Map<Section, Range> ranges = new EnumMap<>(Section.class);
    private long end = PagedFile.BODY;
    private boolean writable = true;

    /** Reads the table of a file of format 2 or later. */
    public static Sections read(PagedFile file) throws IOException {
        long rows = file.i64(file.end() - Long.BYTES);
        long table = file.end() - Long.BYTES - ROW_BYTES * Objects.checkIndex(rows, file.end() / ROW_BYTES);
        ByteBuffer in = file.bytes(new Range(table, ROW_BYTES * rows));
        Sections sections = new Sections();
        while (in.hasRemaining()) {
            int number = in.getInt();
            int flags = in.getInt();
            Range range = new Range(in.getLong(), in.getLong());
            Objects.checkFromIndexSize(range.start(), range.bytes(), table);
            Section known = Section.numbered(number);
            if (known != null) {
                sections.ranges.put(known, range);
            } else if ((flags & NEEDED_TO_READ) != 0) {
                throw tooNew(file, "read");
            } else {
                sections.writable &= (flags & NEEDED_TO_WRITE) == 0;
            }
        }
        return sections;
    }

    /** Throws if the file has a part that rewriting it would lose. */
    public void requireWritable(PagedFile file) throws IOException {
        if (!writable) {
            throw tooNew(file, "change");
        }
    }

    private static IOException tooNew(PagedFile file, String verb) {
        return file.failures()
                .of(
                        Failures.Kind.TOO_NEW,
                        file.path(),
                        "a later release wrote a part of it that is needed to " + verb + " the store; upgrade algsig");
    }

    public boolean has(Section section) {
        return ranges.containsKey(section);
    }

    /** Returns a section that the file must have. */
    public Range get(Section section) {
        Range range = ranges.get(section);
        if (range == null) {
            throw new IllegalArgumentException("it has no section " + section);
        }
        return range;
    }

    /** Returns the number of rows of a section that is a table. */
    public int rows(Section section, int rowBytes) {
        return Math.toIntExact(get(section).bytes() / rowBytes);
    }

    /** Returns the total size of those of some sections that the file has. */
    public long bytes(Section... some) {
        long bytes = 0;
        for (Section section : some) {
            bytes += has(section) ? get(section).bytes() : 0;
        }
        return bytes;
    }

    /** Returns where the next section should start. */
    public long next() {
        return (end + 7) & -8;
    }

    /** Notes a section, which lies after all the others so far. */
    public Range add(Section section, long start, long bytes) {
        ranges.put(section, new Range(start, bytes));
        end = start + bytes;
        return get(section);
    }

    /** Writes the next section. */
    public void write(Section section, byte[] content, OutputFile file) throws IOException {
        file.write(add(section, next(), content.length).start(), MemorySegment.ofArray(content));
    }

    /** Writes the next section. */
    public void write(Section section, Spool content, OutputFile file) throws IOException {
        content.copyTo(file, add(section, next(), content.size()).start());
    }

    /** A table of no template runs only says that the writer has looked for some. Release 1.1 may ignore that. */
    private static int flags(Section section, Range range) {
        return section == Section.TEMPLATE_RUNS && range.bytes() == 0
                ? 0
                : section.isNeededToRead() ? NEEDED_TO_READ | NEEDED_TO_WRITE : NEEDED_TO_WRITE;
    }

    /** Writes this table after the sections, seals the file, and returns its checksum. */
    public int seal(OutputFile file, FileKind kind) throws IOException {
        ByteBuffer table =
                ByteBuffer.allocate(ROW_BYTES * ranges.size() + Long.BYTES).order(LITTLE_ENDIAN);
        ranges.forEach((section, range) -> table.putInt(section.number())
                .putInt(flags(section, range))
                .putLong(range.start())
                .putLong(range.bytes()));
        file.write(next(), MemorySegment.ofArray(table.putLong(ranges.size()).array()));
        return PagedFile.seal(file, kind, next() + table.capacity());
    }
}
