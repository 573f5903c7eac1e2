package dev.algsig.segment;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Attachments;
import dev.algsig.search.Blocks;
import dev.algsig.search.Source;
import dev.algsig.search.SourceRecord;
import dev.algsig.search.Times;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment with the ordinals of its deleted records, as a source. A commit's tombstones never change; a writer has its own copy.
 *
 * @param tombstoneFile the file that holds just these tombstones, or none if there are none or they are unsaved
 */
public record LiveSegment(Segment segment, BitSet deleted, FileId tombstoneFile) implements Source {
    /** A record that is not deleted. */
    public record Place(LiveSegment holder, int ordinal) {
        public SourceRecord record() throws IOException {
            return holder.record(ordinal);
        }
    }

    public static LiveSegment of(Segment segment) {
        return new LiveSegment(segment, new BitSet(), FileId.NONE);
    }

    /** Finds a record. A replaced one is in several segments, and deleted in all but one. */
    public static @Nullable Place find(List<LiveSegment> segments, long id) throws IOException {
        for (LiveSegment live : segments) {
            int ordinal = live.ordinalOf(id);
            if (ordinal >= 0) {
                return new Place(live, ordinal);
            }
        }
        return null;
    }

    public int liveRecords() {
        return records() - deleted.cardinality();
    }

    @Override
    public String label() {
        return segment.file().path().getFileName().toString();
    }

    @Override
    public LogTables field() {
        return segment.parameters().field();
    }

    @Override
    public RecordKind kind() {
        return segment.parameters().kind();
    }

    @Override
    public Form form() {
        return segment.isPacked() ? Form.PACKED : Form.CAS;
    }

    @Override
    public int records() {
        return segment.parameters().records();
    }

    @Override
    public long symbols() {
        return segment.parameters().symbols();
    }

    @Override
    public long id(int ordinal) throws IOException {
        return segment.names().id(ordinal);
    }

    @Override
    public int ordinalFrom(long id) throws IOException {
        return segment.names().ordinalFrom(id);
    }

    @Override
    public String name(int ordinal) throws IOException {
        return segment.names().name(ordinal);
    }

    @Override
    public Text textOf(int ordinal) throws IOException {
        return segment.textOf(ordinal);
    }

    @Override
    public Blocks blocks() throws IOException {
        return segment.blocks();
    }

    @Override
    public Window window(int firstBlock, int endBlock) throws IOException {
        return window(firstBlock, endBlock, null);
    }

    @Override
    public Window window(int firstBlock, int endBlock, @Nullable Window spent) throws IOException {
        return segment.window(firstBlock, endBlock, spent);
    }

    @Override
    public Times times() throws IOException {
        return segment.times();
    }

    @Override
    public Attachments attachments() throws IOException {
        return segment.attachments();
    }

    @Override
    public boolean isDeleted(int ordinal) {
        return deleted.get(ordinal);
    }

    @Override
    public int letters() {
        return segment.parameters().letters();
    }

    @Override
    public @Nullable IndexedText asIndex() {
        return segment.asIndex();
    }

    @Override
    public @Nullable BlockIndex blockIndex() {
        return segment.blockIndex();
    }

    @Override
    public @Nullable DeviceSegment forDevice() {
        return segment.forDevice();
    }
}
