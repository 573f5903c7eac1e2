package dev.algsig.store;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Blocks;
import dev.algsig.search.Source;
import dev.algsig.search.SourceRecord;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment with the ordinals of its deleted records. A commit's tombstones never change; a writer has its own copy.
 *
 * @param tombstoneFile the file that holds just these tombstones, or none if there are none or they are unsaved
 */
record LiveSegment(Segment segment, BitSet deleted, Manifest.FileId tombstoneFile) implements Source {
    /** A record that is not deleted. */
    record Place(LiveSegment holder, int ordinal) {}

    static LiveSegment of(Segment segment) {
        return new LiveSegment(segment, new BitSet(), Manifest.FileId.NONE);
    }

    /** Finds a record. A replaced one is in several segments, and deleted in all but one. */
    static @Nullable SourceRecord find(List<LiveSegment> segments, long id) throws IOException {
        Place place = place(segments, id);
        if (place == null) {
            return null;
        }
        Text text = place.holder.segment.casRecords;
        return new SourceRecord(
                place.holder, place.ordinal, id, text, text.start(place.ordinal), text.end(place.ordinal));
    }

    static @Nullable Place place(List<LiveSegment> segments, long id) throws IOException {
        for (LiveSegment live : segments) {
            int ordinal = live.segment.records().ordinalOf(id);
            if (ordinal >= 0 && !live.deleted.get(ordinal)) {
                return new Place(live, ordinal);
            }
        }
        return null;
    }

    static BitSet readTombstones(StoreDirectory directory, Manifest.FileId id) throws IOException {
        // A record's equals is linked at first use, which a whole command would feel.
        if (id.number() == Manifest.FileId.NONE.number()) {
            return new BitSet();
        }
        Path path = directory.tombstones(id.number());
        MemorySegment bytes = MemorySegment.ofArray(Files.readAllBytes(path));
        return BitSet.valueOf(PagedFile.open(path, FileKind.TOMBSTONES, bytes)
                .expect(id.checksum())
                .body());
    }

    @Override
    public String label() {
        return segment.file().path().getFileName().toString();
    }

    @Override
    public LogTables field() {
        return segment.layout().field();
    }

    @Override
    public Form form() {
        return Form.CAS;
    }

    @Override
    public int records() {
        return segment.records().size();
    }

    @Override
    public long symbols() {
        return segment.layout().symbols();
    }

    @Override
    public long id(int ordinal) throws IOException {
        return segment.records().id(ordinal);
    }

    @Override
    public int ordinalFrom(long id) throws IOException {
        return segment.records().ordinalFrom(id);
    }

    @Override
    public String name(int ordinal) throws IOException {
        return segment.records().name(ordinal);
    }

    @Override
    public Blocks blocks() throws IOException {
        return segment.blocks();
    }

    @Override
    public Window window(int firstBlock, int endBlock) throws IOException {
        return blocks().window(segment.casRecords, firstBlock, endBlock);
    }

    @Override
    public boolean isDeleted(int ordinal) {
        return deleted.get(ordinal);
    }

    @Override
    public int letters() {
        return segment.layout().letters();
    }

    @Override
    public @Nullable IndexedText asIndex() {
        return segment.indexed;
    }

    @Override
    public RecordKind kind() {
        return segment.layout().kind();
    }

    int liveRecords() {
        return segment.records().size() - deleted.cardinality();
    }

    Manifest.Entry entry() {
        return new Manifest.Entry(segment.id(), tombstoneFile);
    }
}
