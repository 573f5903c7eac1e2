package dev.algsig.store.commit;

import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.RecordNames;
import dev.algsig.segment.RecordTimes;
import dev.algsig.source.Times;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.Predicate;

/** Picks records to delete, a segment at a time. None reads the records' text. */
public interface Deletion {
    /** Returns the ordinals of the records that are picked. Some may be deleted already. */
    BitSet in(LiveSegment live) throws IOException;

    /** Picks the ids in {@code [from, to)}. */
    static Deletion ids(long from, long to) {
        return live -> {
            BitSet picked = new BitSet();
            picked.set(live.ordinalFrom(from), live.ordinalFrom(to));
            return picked;
        };
    }

    /** Picks by name. The filter sees no name of a deleted record. */
    static Deletion named(Predicate<String> filter) {
        return live -> {
            BitSet picked = new BitSet();
            for (int ordinal = 0; (ordinal = live.deleted().nextClearBit(ordinal)) < live.records(); ) {
                RecordNames.NameRun run = live.segment().names().nameRun(ordinal);
                int end = run.name().number() < 0 ? Math.max(run.end(), ordinal + 1) : ordinal + 1;
                if (filter.test(run.name().plus(ordinal - run.first()))) {
                    picked.set(ordinal, end);
                }
                ordinal = end;
            }
            return picked;
        };
    }

    /** Picks the records that have a time, and one before this. */
    static Deletion before(long limit) {
        return live -> {
            BitSet picked = new BitSet();
            Times times = live.times();
            int group = 1 << RecordTimes.GROUP_BITS;
            for (int first = 0; (first = live.deleted().nextClearBit(first)) < live.records(); ) {
                int end = Math.min(live.records(), (first / group + 1) * group);
                if (times.mayHave(first, end, -Times.MAX, limit)) {
                    for (int ordinal = first; ordinal < end; ordinal++) {
                        long time = times.at(ordinal);
                        if (time != Times.NONE && time < limit) {
                            picked.set(ordinal);
                        }
                    }
                }
                first = end;
            }
            return picked;
        };
    }
}
