package dev.algsig.store.commit;

import dev.algsig.match.RecordKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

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
            if (2L * live.liveRecords() < live.records()) {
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

    /**
     * Returns, for each kind, the segments to merge in a compaction. Those that have room left are merged if there are several. One
     * that holds deleted records or is of an older format is rewritten in any case, as all are with {@code everything}.
     */
    static List<List<LiveSegment>> compaction(List<LiveSegment> segments, long segmentSymbols, boolean everything) {
        Predicate<LiveSegment> stale = live ->
                everything || !live.deleted().isEmpty() || live.segment().isOutdated();
        return Arrays.stream(RecordKind.values())
                .map(kind -> segments.stream()
                        .filter(live -> live.kind() == kind && (live.symbols() < segmentSymbols || stale.test(live)))
                        .toList())
                .filter(group -> group.size() > 1 || group.stream().anyMatch(stale))
                .toList();
    }

    /** Counts the records and their names too, which are all that a segment of empty records has. */
    private static long size(LiveSegment live) {
        return live.symbols() + 4L * live.records() + live.segment().sections().bytes(Section.NAMES);
    }
}
