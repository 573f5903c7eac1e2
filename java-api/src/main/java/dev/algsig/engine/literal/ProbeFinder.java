package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Technique;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Probes;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** {@link Technique#SCAN}: the scan kernel proposes, and the exact check decides. */
final class ProbeFinder implements Finder {
    /** Takes matches at so many offsets from an origin. It returns the index of the one at which to stop, or else their number. */
    private interface BatchSink {
        int accept(long origin, int[] offsets, int count);
    }

    private static final int MAX_POSITIONS = 1 << 26;
    private static final int MIN_CANDIDATES = 1 << 6;
    private static final int MAX_CANDIDATES = 1 << 14;

    /** This many candidates in one call pay for the table of a {@link DenseCheck}, which later calls then use too. */
    private static final int DENSE_CANDIDATES = 64;

    /** Probes at multiples of 4 bytes, up to this many, can be taken from two cache lines held in registers. */
    private static final int REACH_BYTES = 64;

    private final Needle needle;
    private final Dispatcher dispatcher;
    private final Probes probes;

    /** An earlier call's room for candidates. It grows to what is needed, since a kernel that runs out redoes some work. */
    private final AtomicReference<int @Nullable []> spare = new AtomicReference<>();

    private volatile @Nullable DenseCheck dense;

    ProbeFinder(Needle needle, Dispatcher dispatcher) {
        this.needle = needle;
        this.dispatcher = dispatcher;
        int shift = needle.field().shift();
        int bytes = Math.min(needle.length() << shift, REACH_BYTES);
        int far = bytes < 8 ? needle.length() : (bytes & -4) >> shift;
        int near = bytes < 8 ? (far + 1) / 2 : (bytes / 2 & -4) >> shift;
        probes = new Probes(near, needle.sum(near), far, needle.sum(far));
    }

    @Override
    public void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink) {
        findBatches(cas, from, to, counters, (origin, offsets, count) -> {
            int i = 0;
            while (i < count && sink.test(origin + offsets[i])) {
                i++;
            }
            return i;
        });
    }

    @Override
    public void findAll(MemorySegment cas, long from, long to, Counters counters, Spans spans, int term) {
        findBatches(cas, from, to, counters, (origin, offsets, count) -> {
            spans.addAll(origin, offsets, count, term);
            return count;
        });
    }

    private void findBatches(MemorySegment cas, long from, long to, Counters counters, BatchSink sink) {
        LogTables field = needle.field();
        int shift = field.shift();
        Kernels kernels = dispatcher.kernels(Operation.SCAN, (to - from) << shift);
        long last = scan(kernels, new CasText(field, cas), from, to, counters, sink);
        counters.scanned(Technique.SCAN, kernels.name(), last - from + 1, last - from);
    }

    /** Returns the last position tried. */
    private long scan(Kernels kernels, CasText text, long from, long to, Counters counters, BatchSink sink) {
        LogTables field = text.field();
        int shift = field.shift();
        ExactCheck check = new ExactCheck(needle, text, false, counters);
        long at = from;
        // The kernel reads c[p] from memory, which does not hold c[0].
        if (at == 0) {
            if (text.sum(probes.far()) == probes.farSignature()
                    && check.matchesAt(0)
                    && sink.accept(0, new int[] {0}, 1) == 0) {
                return 0;
            }
            at = 1;
        }
        int[] candidates = spare.getAndSet(null);
        if (candidates == null) {
            candidates = new int[MIN_CANDIDATES];
        }
        while (at < to) {
            long positions = Math.min(to - at, MAX_POSITIONS);
            MemorySegment slice = text.symbols().asSlice((at - 1) << shift, (positions + probes.far()) << shift);
            int found = kernels.scan(field, slice, field.phase(at), probes, candidates);
            long next = found < candidates.length ? at + positions : at + candidates[found - 1] + 1;
            int matches = retainMatches(text, check, at, candidates, found, counters);
            int stop = sink.accept(at, candidates, matches);
            if (stop < matches) {
                return at + candidates[stop];
            }
            at = next;
            if (found == candidates.length && found < MAX_CANDIDATES) {
                candidates = new int[4 * found];
            }
        }
        spare.set(candidates);
        return to - 1;
    }

    /** Moves those of so many offsets from an origin that are matches to the array's front, and returns their number. */
    private int retainMatches(
            CasText text, ExactCheck check, long origin, int[] offsets, int count, Counters counters) {
        int checked = 0;
        int kept = 0;
        if (dense != null || (count >= DENSE_CANDIDATES && DenseCheck.suits(needle))) {
            // The dense check would read past the text's end for the last few.
            checked = count;
            while (checked > 0 && origin + offsets[checked - 1] + DenseCheck.BYTES > text.length()) {
                checked--;
            }
            MemorySegment cas = text.symbols().asSlice(origin - 1);
            kept = dense().retainMatches(cas, text.field().phase(origin), offsets, checked, counters);
        }
        for (int i = checked; i < count; i++) {
            if (check.matchesAt(origin + offsets[i])) {
                offsets[kept++] = offsets[i];
            }
        }
        return kept;
    }

    private DenseCheck dense() {
        DenseCheck known = dense;
        if (known == null) {
            known = new DenseCheck(needle);
            dense = known;
        }
        return known;
    }
}
