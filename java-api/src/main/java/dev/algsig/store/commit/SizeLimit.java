package dev.algsig.store.commit;

import dev.algsig.segment.LiveSegment;
import dev.algsig.source.Blocks;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** Finds how many of the records with the lowest ids must go for a store to fit in a size. */
final class SizeLimit {
    /** Cutting through a segment has it rewritten. So that this is rare, such a cut leaves only this share of the size in use. */
    static final double FILL_AFTER_CUT = 0.9;

    /** What a record is taken to cost besides its symbols. */
    private static final int RECORD_OVERHEAD = 4;

    private SizeLimit() {}

    /** Returns the least id to keep. */
    static long firstKept(List<LiveSegment> segments, long nextId, long bytes) throws IOException {
        long least = firstFitting(segments, nextId, (double) bytes);
        long boundary = least;
        for (LiveSegment live : segments) {
            if (live.deleted().nextClearBit(0) < live.ordinalFrom(least)) {
                boundary = Math.max(boundary, live.id(live.records() - 1) + 1);
            }
        }
        return boundary == least ? least : Math.min(boundary, firstFitting(segments, nextId, FILL_AFTER_CUT * bytes));
    }

    private static long firstFitting(List<LiveSegment> segments, long nextId, double bytes) throws IOException {
        long low = 0;
        for (long high = bytesFrom(segments, 0) <= bytes ? 0 : nextId; low < high; ) {
            long middle = (low + high) >>> 1;
            if (bytesFrom(segments, middle) <= bytes) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Estimates the room that the live records from an id on would take by themselves. */
    static double bytesFrom(List<LiveSegment> segments, long id) throws IOException {
        double bytes = 0;
        for (LiveSegment live : segments) {
            bytes += bytesOf(live, live.ordinalFrom(id), live.records());
        }
        return bytes;
    }

    /** Estimates the room of the live records among some ordinals, as their share of the segment's file. */
    static double bytesOf(LiveSegment live, int first, int end) throws IOException {
        BitSet deleted = live.deleted().get(first, end);
        double kept = 0;
        for (int from = 0; (from = deleted.nextClearBit(from)) < end - first; ) {
            int next = deleted.nextSetBit(from);
            int to = next < 0 ? end - first : next;
            kept += weightBefore(live, first + to) - weightBefore(live, first + from);
            from = to;
        }
        return MergePolicy.fileBytes(live) * (kept / weightBefore(live, live.records()));
    }

    /** Weighs a segment's first records. Those of one block count as equally long, so that no text is read. */
    private static double weightBefore(LiveSegment live, int ordinal) throws IOException {
        double symbols = ordinal == 0 ? 0 : live.symbols();
        if (ordinal > 0 && ordinal < live.records()) {
            Blocks blocks = live.blocks();
            int block = blocks.ofRecord(ordinal);
            double share = (double) (ordinal - blocks.firstRecord(block))
                    / (blocks.endRecord(block) - blocks.firstRecord(block));
            symbols = blocks.start(block) + share * (blocks.start(block + 1) - blocks.start(block));
        }
        return symbols + (double) RECORD_OVERHEAD * ordinal;
    }
}
