package dev.algsig.store.commit;

import dev.algsig.segment.FileId;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Segment;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The finished segments that a writer's next commit will name. It shares a segment's tombstones with the last commit until it changes
 * them.
 */
final class SegmentSet implements Closeable {
    /** What a record keeps when its content is replaced. */
    record Label(String name, long time, String file) {}

    private List<LiveSegment> segments = new ArrayList<>();

    SegmentSet(List<LiveSegment> committed) {
        reset(committed);
    }

    List<LiveSegment> segments() {
        return segments;
    }

    /** Holds these segments instead. */
    void reset(List<LiveSegment> others) {
        others.forEach(live -> live.segment().retain());
        segments.forEach(live -> live.segment().release());
        segments = new ArrayList<>(others);
    }

    /** Takes over a new segment. */
    void add(Segment segment) {
        segments.add(LiveSegment.of(segment));
    }

    LiveSegment.@Nullable Place find(long id) throws IOException {
        return LiveSegment.find(segments, id);
    }

    /** Deletes a record, and returns its label, or null if there is none. */
    @Nullable
    Label delete(long id) throws IOException {
        LiveSegment.Place place = find(id);
        if (place == null) {
            return null;
        }
        Segment segment = place.holder().segment();
        int index = 0;
        while (segments.get(index).segment() != segment) {
            index++;
        }
        tombstonesToChange(index).set(place.ordinal());
        return new Label(
                segment.names().name(place.ordinal()),
                segment.times().at(place.ordinal()),
                segment.files().at(place.ordinal()).file());
    }

    /** Deletes the picked records, or none if picking them fails. Returns their number. */
    long delete(Deletion deletion) throws IOException {
        List<BitSet> picked = new ArrayList<>();
        for (LiveSegment live : segments) {
            picked.add(deletion.in(live));
        }
        long count = 0;
        for (int i = 0; i < picked.size(); i++) {
            BitSet ordinals = picked.get(i);
            ordinals.andNot(segments.get(i).deleted());
            if (!ordinals.isEmpty()) {
                count += ordinals.cardinality();
                tombstonesToChange(i).or(ordinals);
            }
        }
        return count;
    }

    private BitSet tombstonesToChange(int index) {
        LiveSegment live = segments.get(index);
        if (Head.hasUnsavedTombstones(live)) {
            return live.deleted();
        }
        // Not clone(), which may trim the original while readers use it.
        BitSet own = new BitSet();
        own.or(live.deleted());
        segments.set(index, new LiveSegment(live.segment(), own, FileId.NONE));
        return own;
    }

    /** Takes over the saved tombstones of a commit wherever they are the same, so that they are not saved again. */
    void share(List<LiveSegment> committed) {
        Map<Segment, LiveSegment> saved = bySegment(committed);
        segments.replaceAll(live -> {
            LiveSegment other = saved.get(live.segment());
            return other != null && other.deleted().equals(live.deleted()) ? other : live;
        });
    }

    static Map<Segment, LiveSegment> bySegment(List<LiveSegment> segments) {
        Map<Segment, LiveSegment> map = new HashMap<>();
        segments.forEach(live -> map.put(live.segment(), live));
        return map;
    }

    @Override
    public void close() {
        reset(List.of());
    }
}
