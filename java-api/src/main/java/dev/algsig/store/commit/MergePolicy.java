package dev.algsig.store.commit;

import dev.algsig.match.RecordKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Chooses segments to merge. Sizes fall into tiers a factor of four apart, and four segments of one kind and tier
 * merge. So the number of segments, and the times that a record is rewritten, grow with the logarithm of the data.
 */
final class MergePolicy {
    private static final int FAN_IN = 4;
    private static final int MAX_FAN_IN = 64;
    private static final int SMALLEST_TIER_BITS = 14;

    private MergePolicy() {}

    /**
     * Segments to merge.
     *
     * @param overdue whether the store suffers if the merge is left to a later writer
     */
    record Group(List<LiveSegment> segments, boolean overdue) {
        /** Returns the size of the live records, to which the merge's time is proportional. */
        long work() {
            return segments.stream()
                    .mapToLong(live -> (long) (size(live) * liveShare(live)))
                    .sum();
        }
    }

    /** Returns the merges that are due, the quickest first. No segment is in two. One that is mostly deleted is rewritten by itself. */
    static List<Group> due(List<LiveSegment> segments, long segmentSymbols) {
        List<Group> groups = new ArrayList<>();
        Map<List<Object>, List<LiveSegment>> tiers = new LinkedHashMap<>();
        for (LiveSegment live : segments) {
            double share = liveShare(live);
            if (share < 0.5) {
                groups.add(new Group(List.of(live), share < 0.25));
            } else if (size(live) < segmentSymbols / FAN_IN) {
                int tier = (Long.SIZE - Long.numberOfLeadingZeros(size(live) >> SMALLEST_TIER_BITS) + 1) / 2;
                tiers.computeIfAbsent(List.of(live.kind(), tier), _ -> new ArrayList<>())
                        .add(live);
            }
        }
        for (List<LiveSegment> peers : tiers.values()) {
            // Taking more than FAN_IN lets merging catch up when it has fallen behind.
            int count = 0;
            for (long total = 0; count < Math.min(peers.size(), MAX_FAN_IN); count++) {
                total += size(peers.get(count));
                if (total > segmentSymbols) {
                    break;
                }
            }
            if (count >= FAN_IN) {
                groups.add(new Group(peers.subList(0, count), peers.size() >= 2 * FAN_IN));
            }
        }
        groups.sort(Comparator.comparingLong(Group::work));
        return groups;
    }

    /** Returns the rewriting of the segment that frees the most room, if any has deleted records. */
    static Optional<Group> shrinking(List<LiveSegment> segments) {
        return segments.stream()
                .filter(live -> !live.deleted().isEmpty())
                .max(Comparator.comparingLong(live -> fileBytes(live) - liveBytes(live)))
                .map(live -> new Group(List.of(live), true));
    }

    static long fileBytes(LiveSegment live) {
        return live.segment().file().memory().byteSize();
    }

    static long fileBytes(List<LiveSegment> segments) {
        return segments.stream().mapToLong(MergePolicy::fileBytes).sum();
    }

    /** Estimates the size of a segment's file without its deleted records. */
    static long liveBytes(LiveSegment live) {
        return (long) (fileBytes(live) * liveShare(live));
    }

    /** Estimates the symbols of the records that are not deleted. */
    static double liveSymbols(List<LiveSegment> segments) {
        return segments.stream()
                .mapToDouble(live -> live.symbols() * liveShare(live))
                .sum();
    }

    private static double liveShare(LiveSegment live) {
        return (double) live.liveRecords() / live.records();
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
                        .filter(live -> live.kind() == kind
                                && !Head.isAllDeleted(live)
                                && (Math.max(live.symbols(), live.segment().attachedBytes()) < segmentSymbols
                                        || stale.test(live)))
                        .toList())
                .filter(group -> group.size() > 1 || group.stream().anyMatch(stale))
                .toList();
    }

    /** Counts the records and their names too, which are all that a segment of empty records has. */
    private static long size(LiveSegment live) {
        return live.symbols()
                + live.segment().attachedBytes()
                + 4L * live.records()
                + live.segment().sections().bytes(Section.NAMES);
    }
}
