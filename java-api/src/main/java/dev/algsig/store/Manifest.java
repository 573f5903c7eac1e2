package dev.algsig.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.GaloisField;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One commit: the store's settings and the files that make it up. */
record Manifest(StoreSettings settings, long nextId, long nextFile, List<Entry> entries) {
    /** A file, by its number and its checksum. */
    record FileId(long number, int checksum) {
        static final FileId NONE = new FileId(0, 0);
    }

    /** A segment, and its tombstones if it has any. */
    record Entry(FileId segment, FileId tombstones) {}

    private static final List<IndexKind> INDEX_CODES = List.of(IndexKind.NONE, IndexKind.SPARSE, IndexKind.DENSE);

    static Manifest empty(StoreSettings settings) {
        return new Manifest(settings, 0, 1, List.of());
    }

    static Manifest parse(Path path, byte[] file) throws StoreException {
        ByteBuffer body = PagedFile.open(path, FileKind.MANIFEST, MemorySegment.ofArray(file))
                .body();
        GaloisField field = GaloisField.of(body.getInt(), body.getInt());
        StoreSettings settings = new StoreSettings(field, INDEX_CODES.get(body.getInt()), body.getInt());
        long nextId = body.getLong();
        long nextFile = body.getLong();
        List<Entry> entries = new ArrayList<>();
        while (body.hasRemaining()) {
            entries.add(
                    new Entry(new FileId(body.getLong(), body.getInt()), new FileId(body.getLong(), body.getInt())));
        }
        return new Manifest(settings, nextId, nextFile, List.copyOf(entries));
    }

    byte[] body() {
        ByteBuffer body = ByteBuffer.allocate(32 + 24 * entries.size())
                .order(LITTLE_ENDIAN)
                .putInt(settings.field().bits())
                .putInt(settings.field().alpha())
                .putInt(INDEX_CODES.indexOf(settings.index()))
                .putInt(settings.minPattern().orElse(0))
                .putLong(nextId)
                .putLong(nextFile);
        for (Entry entry : entries) {
            body.putLong(entry.segment().number()).putInt(entry.segment().checksum());
            body.putLong(entry.tombstones().number()).putInt(entry.tombstones().checksum());
        }
        return body.array();
    }
}
