package dev.algsig.route;

import dev.algsig.engine.Spans;
import dev.algsig.engine.Technique;
import dev.algsig.engine.literal.Needle;
import dev.algsig.index.lookup.IndexSearch;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.source.Source;
import dev.algsig.term.LiteralSet;
import dev.algsig.term.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scans a source for some terms on a device. Like the AS-Index, and unlike an engine, it finds all their occurrences before the
 * first window is read. Terms with too many occurrences to hold and sort are therefore left to an engine.
 */
record DeviceScan(SegmentKernels device, Source source, Resources resources, Terms terms) {
    /** With more occurrences than this, an engine reaches a search's limit before they could be fetched and sorted. */
    private static final int FEW_HITS = 1 << 14;

    /** Fetching and sorting an occurrence takes about as long as an automaton does for this many symbols. */
    private static final int SYMBOLS_PER_HIT = 64;

    /** Returns the occurrences, in order, from the first of some blocks to the last, or null if the device declines. */
    @Nullable
    Spans find(LiteralSet set, int[] sought, BitSet blocks) throws IOException {
        DeviceSegment segment = source.forDevice();
        if (segment == null) {
            return null;
        }
        boolean ignoreCase = set.folding() == LiteralSet.Folding.ASCII;
        List<byte[]> symbols = new ArrayList<>(sought.length);
        for (int term : sought) {
            Needle needle = terms.needles().get(term);
            symbols.add((ignoreCase ? needle.inCase(false) : needle).plain());
        }
        long from = source.blocks().start(blocks.nextSetBit(0));
        long to = source.blocks().start(blocks.length());
        int maxHits = resources.mayEndEarly()
                ? FEW_HITS
                : (int) Math.min(IndexSearch.MAX_HITS, FEW_HITS + (to - from) / SYMBOLS_PER_HIT);
        Spans found = new Spans();
        if (!device.scan(
                segment,
                new SegmentKernels.Patterns(symbols, ignoreCase, maxHits, resources.checkpoint()::pass),
                from,
                to,
                (position, i) -> found.add(position, sought[i]))) {
            return null;
        }
        found.sort();
        resources.counters().candidates += found.size();
        resources.counters().scanned(Technique.SCAN, device.name(), to - from, to - from - 1);
        return found;
    }
}
