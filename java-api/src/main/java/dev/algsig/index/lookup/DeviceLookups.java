package dev.algsig.index.lookup;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.SegmentKernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gathers lookups for a device that holds the index and the text, and has it join and check them all in one launch. */
final class DeviceLookups {
    private static final int MAX_LOOKUPS = 1 << 16;

    private final SegmentKernels device;
    private final DeviceSegment segment;
    private final boolean ignoreCase;
    private final List<Lookup> lookups = new ArrayList<>();

    DeviceLookups(SegmentKernels device, DeviceSegment segment, boolean ignoreCase) {
        this.device = device;
        this.segment = segment;
        this.ignoreCase = ignoreCase;
    }

    /** Takes a lookup, unless its pattern is too long for a device. */
    boolean offer(Lookup lookup) {
        return lookup.needle().plain().length <= SegmentKernels.MAX_PATTERN_BYTES && lookups.add(lookup);
    }

    boolean isFull() {
        return lookups.size() == MAX_LOOKUPS;
    }

    /** Runs the lookups that were taken, and adds at most {@code maxHits} hits. If the device declines, it returns them all. */
    List<Lookup> run(int maxHits, Spans hits, Counters counters, Checkpoint checkpoint) throws IOException {
        List<Lookup> batch = List.copyOf(lookups);
        lookups.clear();
        List<byte[]> patterns = new ArrayList<>(batch.size());
        List<SegmentKernels.Join> joins = new ArrayList<>(batch.size());
        long entries = 0;
        for (Lookup lookup : batch) {
            patterns.add((ignoreCase ? lookup.needle().inCase(false) : lookup.needle()).plain());
            joins.add(join(lookup));
            entries += lookup.entries();
        }
        int before = hits.size();
        if (batch.isEmpty()
                || !device.lookUp(
                        segment,
                        new SegmentKernels.Patterns(patterns, ignoreCase, maxHits, checkpoint::pass),
                        joins,
                        (position, i) -> hits.add(position, batch.get(i).pattern()))) {
            return batch;
        }
        counters.entries += entries;
        counters.candidates += hits.size() - before;
        counters.lookedUp(device.name());
        return List.of();
    }

    private static SegmentKernels.Join join(Lookup lookup) {
        Gram left = lookup.left();
        Gram right = lookup.right();
        return new SegmentKernels.Join(
                left.offset(),
                left.firstEntry(),
                (int) left.entries(),
                right.firstEntry(),
                (int) right.entries(),
                right.offset() - left.offset(),
                lookup.between());
    }
}
