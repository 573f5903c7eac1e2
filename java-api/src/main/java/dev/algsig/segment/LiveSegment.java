package dev.algsig.segment;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.match.RecordKind;
import dev.algsig.source.Attachments;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import dev.algsig.source.SourceRecord;
import dev.algsig.source.Times;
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

    public RecordKind kind() {
        return segment.parameters().kind();
    }

    @Override
    public boolean holdsSequences() {
        return kind() == RecordKind.SEQUENCE;
    }

    @Override
    public Encoding encoding() throws IOException {
        return segment.encoding();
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
    public FileRun fileRun(int ordinal) throws IOException {
        FileRun stored = segment.files().at(ordinal);
        if (!stored.file().equals(FileRuns.NONE)) {
            return stored;
        }
        FileRun told = segment.names().fileRun(ordinal);
        return told.first() >= stored.first() && told.end() <= stored.end()
                ? told
                : new FileRun(Math.max(told.first(), stored.first()), Math.min(told.end(), stored.end()), told.file());
    }

    @Override
    public long line(int ordinal) throws IOException {
        return segment.names().line(ordinal);
    }

    @Override
    public Blocks blocks() throws IOException {
        return segment.blocks();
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
