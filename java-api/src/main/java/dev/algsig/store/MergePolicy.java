package dev.algsig.store;

import dev.algsig.match.RecordKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses segments to merge. Sizes fall into tiers a factor of four apart, and four segments of one kind and tier
 * merge. So the number of segments, and the times that a record is rewritten, grow with the logarithm of the data.
 */
final class MergePolicy {
    private static final int FAN_IN = 4;
    private static final int SMALLEST_TIER_BITS = 14;

    private MergePolicy() {}

    /** Returns the next group to merge, or none. A segment that is mostly deleted is rewritten by itself. */
    static List<LiveSegment> next(List<LiveSegment> segments, long segmentSymbols) {
        Map<List<Object>, List<LiveSegment>> tiers = new HashMap<>();
        for (LiveSegment live : segments) {
            if (2L * live.liveRecords() < live.segment().records().size()) {
                return List.of(live);
            }
            if (size(live) < segmentSymbols / FAN_IN) {
                int tier = (Long.SIZE - Long.numberOfLeadingZeros(size(live) >> SMALLEST_TIER_BITS) + 1) / 2;
                List<LiveSegment> peers = tiers.computeIfAbsent(List.of(live.kind(), tier), _ -> new ArrayList<>());
                peers.add(live);
                if (peers.size() == FAN_IN) {
                    return peers;
                }
            }
        }
        return List.of();
    }

    /** Returns, for each kind, the segments that have room left or hold deleted records, if merging them would help. */
    static List<List<LiveSegment>> compaction(List<LiveSegment> segments, long segmentSymbols) {
        return Arrays.stream(RecordKind.values())
                .map(kind -> segments.stream()
                        .filter(live -> live.kind() == kind
                                && (live.segment().layout().symbols() < segmentSymbols
                                        || !live.deleted().isEmpty()))
                        .toList())
                .filter(group -> group.size() > 1
                        || group.stream().anyMatch(live -> !live.deleted().isEmpty()))
                .toList();
    }

    /** Counts the table too, which is all that a segment of empty records has. */
    private static long size(LiveSegment live) {
        SegmentLayout layout = live.segment().layout();
        return layout.symbols() + 4L * layout.records() + layout.nameBytes();
    }
}
