package dev.algsig.store.commit;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.GaloisField;
import dev.algsig.io.Disk;
import dev.algsig.io.OutputFile;
import dev.algsig.segment.Damage;
import dev.algsig.segment.FileId;
import dev.algsig.segment.FileKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.PagedFile;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One commit: the store's settings and the files that make it up. */
public record Manifest(StoreSettings settings, long nextId, long nextFile, List<Entry> entries) {
    /** A segment, and its tombstones if it has any. */
    public record Entry(FileId segment, FileId tombstones) {
        static Entry of(LiveSegment live) {
            return new Entry(live.segment().id(), live.tombstoneFile());
        }
    }

    private static final List<IndexKind> INDEX_CODES =
            List.of(IndexKind.NONE, IndexKind.SPARSE, IndexKind.DENSE, IndexKind.BLOCKS);
    private static final List<Layout> LAYOUT_CODES = List.of(Layout.CAS, Layout.PACKED);
    private static final int FORMAT_ONE_SETTINGS_BYTES = 32;
    private static final int SETTINGS_BYTES = 36;
    private static final int ENTRY_BYTES = 24;

    static Manifest empty(StoreSettings settings) {
        return new Manifest(settings, 0, 1, List.of());
    }

    /** Reads a manifest. If it is to be replaced by the next commit, it must have no part that this release would lose. */
    static Manifest parse(Path path, byte[] bytes, boolean toReplace) throws IOException {
        PagedFile file = PagedFile.open(path, FileKind.MANIFEST, MemorySegment.ofArray(bytes));
        file.verify(0, file.end());
        try {
            Sections sections = file.version() == 1 ? formatOneSections(file) : Sections.read(file);
            if (toReplace) {
                sections.requireWritable(path);
            }
            return read(file.bytes(sections.get(Section.SETTINGS)), file.bytes(sections.get(Section.SEGMENTS)));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            throw Damage.nonsense(path, e);
        }
    }

    private static Sections formatOneSections(PagedFile file) {
        Sections sections = new Sections();
        long end = sections.add(Section.SETTINGS, PagedFile.BODY, FORMAT_ONE_SETTINGS_BYTES)
                .end();
        sections.add(Section.SEGMENTS, end, file.end() - end);
        return sections;
    }

    private static Manifest read(ByteBuffer head, ByteBuffer rows) {
        StoreSettings.Builder settings = StoreSettings.builder()
                .field(GaloisField.of(head.getInt(), head.getInt()))
                .index(INDEX_CODES.get(head.getInt()));
        int minPattern = head.getInt();
        if (minPattern != 0) {
            settings.minPattern(minPattern);
        }
        long nextId = head.getLong();
        long nextFile = head.getLong();
        settings.layout(head.hasRemaining() ? LAYOUT_CODES.get(head.getInt()) : Layout.CAS);
        List<Entry> entries = new ArrayList<>();
        while (rows.hasRemaining()) {
            entries.add(
                    new Entry(new FileId(rows.getLong(), rows.getInt()), new FileId(rows.getLong(), rows.getInt())));
        }
        return new Manifest(settings.build(), nextId, nextFile, List.copyOf(entries));
    }

    /** Writes and syncs a new file. */
    void write(Disk disk, Path path) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(SETTINGS_BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(settings.field().bits())
                .putInt(settings.field().alpha())
                .putInt(INDEX_CODES.indexOf(settings.index()))
                .putInt(settings.minPattern().orElse(0))
                .putLong(nextId)
                .putLong(nextFile)
                .putInt(LAYOUT_CODES.indexOf(settings.layout()));
        ByteBuffer rows = ByteBuffer.allocate(ENTRY_BYTES * entries.size()).order(LITTLE_ENDIAN);
        for (Entry entry : entries) {
            rows.putLong(entry.segment().number()).putInt(entry.segment().checksum());
            rows.putLong(entry.tombstones().number()).putInt(entry.tombstones().checksum());
        }
        try (OutputFile file = new OutputFile(disk, path)) {
            Sections sections = new Sections();
            sections.write(Section.SETTINGS, head.array(), file);
            sections.write(Section.SEGMENTS, rows.array(), file);
            sections.seal(file, FileKind.MANIFEST);
        }
    }
}
