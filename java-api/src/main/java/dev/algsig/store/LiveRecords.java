package dev.algsig.store;

import dev.algsig.search.IdMerge;
import java.io.IOException;
import java.util.List;

/** Steps through the records of a segment that are not deleted. */
final class LiveRecords implements IdMerge.Member {
    private final LiveSegment live;
    private int ordinal = -1;
    private long id;

    private LiveRecords(LiveSegment live) {
        this.live = live;
        id = live.segment().records().firstId();
    }

    static IdMerge<LiveRecords> merge(List<LiveSegment> segments) {
        return new IdMerge<>(segments.stream().map(LiveRecords::new).toList(), false);
    }

    @Override
    public boolean next() throws IOException {
        ordinal = live.deleted().nextClearBit(ordinal + 1);
        if (ordinal >= live.segment().records().size()) {
            return false;
        }
        id = live.segment().records().id(ordinal);
        return true;
    }

    @Override
    public long id() {
        return id;
    }

    Segment segment() {
        return live.segment();
    }

    int ordinal() {
        return ordinal;
    }
}
