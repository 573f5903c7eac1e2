package dev.algsig.store;

import dev.algsig.index.CheckedText;
import dev.algsig.index.Index;
import dev.algsig.index.IndexCheck;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An immutable file of records, mapped for as long as any commit or search uses it. */
final class Segment extends Shared {
    private final Manifest.FileId id;
    private final Arena arena;
    private final PagedFile file;
    private final SegmentLayout layout;
    private final CheckedText text;
    private final RecordTable records;
    private final @Nullable Index index;

    private Segment(Manifest.FileId id, Arena arena, PagedFile file) throws IOException {
        this.id = id;
        this.arena = arena;
        this.file = file;
        layout = SegmentLayout.read(file);
        CasText cas = new CasText(layout.field(), file.memory().asSlice(PagedFile.BODY, layout.textBytes()));
        text = new CheckedText(cas, file, PagedFile.BODY);
        records = new RecordTable(file, layout);
        index = layout.indexed() ? new Index(layout.field(), file, layout.indexStart()) : null;
    }

    @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
    static Segment open(StoreDirectory directory, Manifest.FileId id) throws IOException {
        Path path = directory.segment(id.number());
        Arena arena = Arena.ofShared();
        try (FileChannel channel = FileChannel.open(path)) {
            MemorySegment memory = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            return new Segment(
                    id, arena, PagedFile.open(path, FileKind.SEGMENT, memory).expect(id.checksum()));
        } catch (IOException | RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    Manifest.FileId id() {
        return id;
    }

    PagedFile file() {
        return file;
    }

    SegmentLayout layout() {
        return layout;
    }

    CheckedText text() {
        return text;
    }

    RecordTable records() {
        return records;
    }

    @Nullable
    Index index() {
        return index;
    }

    /** Verifies every page anew, then the index against the text. */
    void check(Dispatcher dispatcher, int threads) throws IOException {
        file.recheck();
        if (index != null && !IndexCheck.agrees(index, text.cas(), dispatcher, threads)) {
            throw StoreException.damaged(file.path(), "its index does not agree with its records");
        }
    }

    @Override
    void free() {
        arena.close();
    }
}
