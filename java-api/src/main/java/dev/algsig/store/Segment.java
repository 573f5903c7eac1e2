package dev.algsig.store;

import dev.algsig.engine.Window;
import dev.algsig.index.CheckedText;
import dev.algsig.index.build.IndexCheck;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.search.Blocks;
import dev.algsig.search.Source;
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
    final CasRecords casRecords;
    final Source.@Nullable IndexedText indexed;
    private @Nullable Blocks blocks;
    private final @Nullable AsIndex index;

    private Segment(Manifest.FileId id, Arena arena, PagedFile file) throws IOException {
        this.id = id;
        this.arena = arena;
        this.file = file;
        layout = SegmentLayout.read(file);
        CasText cas = new CasText(layout.field(), file.memory().asSlice(PagedFile.BODY, layout.textBytes()));
        text = new CheckedText(cas, file, PagedFile.BODY);
        records = new RecordTable(file, layout);
        index = layout.indexed() ? new AsIndex(layout.field(), file, layout.indexStart()) : null;
        casRecords = new CasRecords(text, records);
        indexed = index == null
                ? null
                : new Source.IndexedText(
                        index, text, new Window(casRecords, 0, layout.symbols(), layout.symbols(), 0, records.size()));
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

    synchronized Blocks blocks() throws IOException {
        if (blocks == null) {
            blocks = Blocks.cut(casRecords, records.size(), 64 << 10);
        }
        return blocks;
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
    AsIndex index() {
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
    protected void free() {
        arena.close();
    }
}
