package dev.algsig.store.commit;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.GaloisField;
import dev.algsig.io.Disk;
import dev.algsig.io.Failures;
import dev.algsig.io.OutputFile;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.segment.write.SegmentSettings;
import dev.algsig.segment.write.SegmentSettings.Index;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One commit: the store's settings and the files that make it up.
 *
 * @param generation the number of commits before this one
 * @param data the file of the commit data, or none
 */
public record Manifest(
        SegmentSettings settings, long generation, long nextId, long nextFile, List<Entry> entries, FileId data) {
    /** A segment, and its tombstones if it has any. */
    public record Entry(FileId segment, FileId tombstones) {
        static Entry of(LiveSegment live) {
            return new Entry(live.segment().id(), live.tombstoneFile());
        }
    }

    private static final List<Index> INDEX_CODES = List.of(Index.NONE, Index.SPARSE, Index.DENSE, Index.BLOCKS);
    private static final List<Boolean> PACKED_CODES = List.of(false, true);
    private static final int FORMAT_ONE_SETTINGS_BYTES = 32;
    private static final int SETTINGS_BYTES = 44;
    private static final int FILE_ID_BYTES = 12;
    private static final int ENTRY_BYTES = 2 * FILE_ID_BYTES;

    static Manifest empty(SegmentSettings settings) {
        return new Manifest(settings, 0, 0, 1, List.of(), FileId.NONE);
    }

    /** Reads a manifest. If it is to be replaced by the next commit, it must have no part that this release would lose. */
    static Manifest parse(Path path, byte[] bytes, boolean toReplace, Failures failures) throws IOException {
        PagedFile file = PagedFile.open(path, FileKind.MANIFEST, MemorySegment.ofArray(bytes), failures);
        file.verify(0, file.end());
        try {
            Sections sections = file.version() == 1 ? formatOneSections(file) : Sections.read(file);
            if (toReplace) {
                sections.requireWritable(file);
            }
            FileId data = sections.has(Section.COMMIT_DATA)
                    ? readId(file.bytes(sections.get(Section.COMMIT_DATA)))
                    : FileId.NONE;
            return read(file.bytes(sections.get(Section.SETTINGS)), file.bytes(sections.get(Section.SEGMENTS)), data);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            throw failures.nonsense(path, e);
        }
    }

    private static Sections formatOneSections(PagedFile file) {
        Sections sections = new Sections();
        long end = sections.add(Section.SETTINGS, PagedFile.BODY, FORMAT_ONE_SETTINGS_BYTES)
                .end();
        sections.add(Section.SEGMENTS, end, file.end() - end);
        return sections;
    }

    private static Manifest read(ByteBuffer head, ByteBuffer rows, FileId data) {
        GaloisField field = GaloisField.of(head.getInt(), head.getInt());
        Index index = INDEX_CODES.get(head.getInt());
        int minPattern = head.getInt();
        long nextId = head.getLong();
        long nextFile = head.getLong();
        boolean packed = head.hasRemaining() && PACKED_CODES.get(head.getInt());
        long generation = head.hasRemaining() ? head.getLong() : 0;
        List<Entry> entries = new ArrayList<>();
        while (rows.hasRemaining()) {
            entries.add(new Entry(readId(rows), readId(rows)));
        }
        SegmentSettings settings = new SegmentSettings(field, packed, index, minPattern);
        return new Manifest(settings, generation, nextId, nextFile, List.copyOf(entries), data);
    }

    private static FileId readId(ByteBuffer in) {
        return new FileId(in.getLong(), in.getInt());
    }

    private static ByteBuffer writeId(FileId id, ByteBuffer out) {
        return out.putLong(id.number()).putInt(id.checksum());
    }

    /** Returns all the files that this commit names. */
    List<FileId> files() {
        return Stream.concat(
                        Stream.of(data),
                        entries.stream().flatMap(entry -> Stream.of(entry.segment(), entry.tombstones())))
                .filter(file -> !file.isNone())
                .toList();
    }

    /** Writes and syncs a new file. */
    void write(Disk disk, Path path) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(SETTINGS_BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(settings.field().bits())
                .putInt(settings.field().alpha())
                .putInt(INDEX_CODES.indexOf(settings.index()))
                .putInt(settings.minPattern())
                .putLong(nextId)
                .putLong(nextFile)
                .putInt(PACKED_CODES.indexOf(settings.packed()))
                .putLong(generation);
        ByteBuffer rows = ByteBuffer.allocate(ENTRY_BYTES * entries.size()).order(LITTLE_ENDIAN);
        for (Entry entry : entries) {
            writeId(entry.segment(), rows);
            writeId(entry.tombstones(), rows);
        }
        try (OutputFile file = new OutputFile(disk, path)) {
            Sections sections = new Sections();
            sections.write(Section.SETTINGS, head.array(), file);
            sections.write(Section.SEGMENTS, rows.array(), file);
            if (!data.isNone()) {
                sections.write(
                        Section.COMMIT_DATA,
                        writeId(data, ByteBuffer.allocate(FILE_ID_BYTES).order(LITTLE_ENDIAN))
                                .array(),
                        file);
            }
            sections.seal(file, FileKind.MANIFEST);
        }
    }
}
