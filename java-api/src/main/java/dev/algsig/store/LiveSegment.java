package dev.algsig.store;

import dev.algsig.match.RecordKind;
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
record LiveSegment(Segment segment, BitSet deleted, Manifest.FileId tombstoneFile) {
    /** A record that is not deleted. */
    record Place(LiveSegment holder, int ordinal) {}

    static LiveSegment of(Segment segment) {
        return new LiveSegment(segment, new BitSet(), Manifest.FileId.NONE);
    }

    /** Finds a record. A replaced one is in several segments, and deleted in all but one. */
    static @Nullable Place find(List<LiveSegment> segments, long id) throws IOException {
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

    RecordKind kind() {
        return segment.layout().kind();
    }

    int liveRecords() {
        return segment.records().size() - deleted.cardinality();
    }

    Manifest.Entry entry() {
        return new Manifest.Entry(segment.id(), tombstoneFile);
    }
}
