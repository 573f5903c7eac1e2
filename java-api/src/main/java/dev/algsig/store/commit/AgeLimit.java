package dev.algsig.store.commit;

import dev.algsig.segment.LiveSegment;
import dev.algsig.source.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Picks the oldest records, by time and then by id, so that the rest of a store fits in a size.
 *
 * <p>Times come in any order, and a store may have too many to sort. So the cut is found in a sample. Every record before the cut is
 * then picked and no other, so only the size of what remains is an estimate.
 */
final class AgeLimit implements Deletion {
    private static final int SAMPLES_PER_SEGMENT = 4096;

    /** A record that stands for itself and its next neighbours, which together take some bytes. */
    private record Sample(long time, long id, double bytes) {
        boolean isAfter(long otherTime, long otherId) {
            return time != otherTime ? time > otherTime : id > otherId;
        }
    }

    private static final Sample END = new Sample(Long.MAX_VALUE, Long.MAX_VALUE, 0);

    private final LongUnaryOperator estimates;
    private Sample firstKept = END;

    /** A record of unknown age is as old as the latest with a lower id. Those times ascend, so one id parts such records. */
    private long firstKeptOfUnknownAge = Long.MAX_VALUE;

    /** Takes the function that gives a time, or {@link Times#NONE}, for the id of a record that has none of its own. */
    AgeLimit(List<LiveSegment> segments, double bytes, LongUnaryOperator estimates) throws IOException {
        this.estimates = estimates;
        List<Sample> samples = sample(segments);
        samples.sort(Comparator.comparingLong(Sample::id));
        List<Sample> latestSoFar = new ArrayList<>();
        long latest = Times.NONE;
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            latest = Math.max(latest, sample.time());
            latestSoFar.add(new Sample(latest, sample.id(), sample.bytes()));
            if (sample.time() == Times.NONE) {
                samples.set(i, latestSoFar.getLast());
            }
        }
        samples.sort(Comparator.comparingLong(Sample::time));
        double kept = 0;
        for (int i = samples.size() - 1; i >= 0 && (kept += samples.get(i).bytes()) <= bytes; i--) {
            firstKept = samples.get(i);
        }
        for (Sample sample : latestSoFar.reversed()) {
            if (!firstKept.isAfter(sample.time(), sample.id())) {
                firstKeptOfUnknownAge = sample.id();
            }
        }
    }

    private List<Sample> sample(List<LiveSegment> segments) throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (LiveSegment live : segments) {
            int stride = Math.max(1, Math.ceilDiv(live.liveRecords(), SAMPLES_PER_SEGMENT));
            for (int from = 0; (from = live.deleted().nextClearBit(from)) < live.records(); ) {
                int to = from + Math.min(stride, live.records() - from);
                samples.add(new Sample(timeOf(live, from), live.id(from), SizeLimit.bytesOf(live, from, to)));
                from = to;
            }
        }
        return samples;
    }

    private long timeOf(LiveSegment live, int ordinal) throws IOException {
        long own = live.times().at(ordinal);
        return own != Times.NONE ? own : estimates.applyAsLong(live.id(ordinal));
    }

    @Override
    public BitSet in(LiveSegment live) throws IOException {
        BitSet picked = new BitSet();
        for (int ordinal = 0; (ordinal = live.deleted().nextClearBit(ordinal)) < live.records(); ordinal++) {
            long time = timeOf(live, ordinal);
            if (time == Times.NONE
                    ? live.id(ordinal) < firstKeptOfUnknownAge
                    : time <= firstKept.time() && firstKept.isAfter(time, live.id(ordinal))) {
                picked.set(ordinal);
            }
        }
        return picked;
    }
}
