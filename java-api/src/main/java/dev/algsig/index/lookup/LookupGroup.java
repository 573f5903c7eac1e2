package dev.algsig.index.lookup;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Runs some lookups together, a stage at a time, so that a stage's cache misses overlap: buckets, join, text. */
final class LookupGroup {
    static final int MAX_LOOKUPS = 32;

    /** The text at many more candidates than this would leave the cache before it was checked. */
    private static final int MAX_CANDIDATES = 2048;

    private final AsIndex index;
    private final Dispatcher dispatcher;
    private final Positions candidates;
    private final Spans hits;
    private final Counters counters;
    private final Prefetch prefetch;
    private final JoinBatch joins = new JoinBatch();
    private final List<Lookup> lookups = new ArrayList<>(1);
    private int[] bucket = {};
    private long mostCandidates;

    LookupGroup(
            AsIndex index,
            Dispatcher dispatcher,
            Prefetch prefetch,
            Positions candidates,
            Spans hits,
            Counters counters) {
        this.index = index;
        this.dispatcher = dispatcher;
        this.prefetch = prefetch;
        this.candidates = candidates;
        this.hits = hits;
        this.counters = counters;
    }

    /** Returns the most hits that there can be once the lookups so far have run. */
    long mostHits() {
        return hits.size() + mostCandidates;
    }

    /** Takes a lookup, and runs the group if that fills it. */
    void add(Lookup lookup) throws IOException {
        lookups.add(lookup);
        mostCandidates += lookup.mostCandidates();
        if (lookups.size() == MAX_LOOKUPS || mostCandidates > MAX_CANDIDATES) {
            run();
        }
    }

    /** Adds the lookups' hits, and empties the group. */
    void run() throws IOException {
        if (!lookups.isEmpty()) {
            fetchBuckets();
            join();
            check();
            lookups.clear();
            mostCandidates = 0;
        }
    }

    private void fetchBuckets() {
        for (int i = 0; i < lookups.size(); i++) {
            Lookup lookup = lookups.get(i);
            index.wantEntries(lookup.left().firstEntry(), lookup.left().entries(), prefetch);
            index.wantEntries(lookup.right().firstEntry(), lookup.right().entries(), prefetch);
        }
        prefetch.run();
    }

    private void join() throws IOException {
        joins.clear();
        for (int i = 0; i < lookups.size(); i++) {
            Lookup lookup = lookups.get(i);
            counters.entries += lookup.entries();
            index.verify(lookup.left().firstEntry(), lookup.left().entries());
            if (lookup.joins()) {
                index.verify(lookup.right().firstEntry(), lookup.right().entries());
                lookup.addTo(joins);
            }
        }
        Kernels kernels = dispatcher.kernels(Operation.JOIN, AsIndex.ENTRY_BYTES * joins.entries());
        kernels.join(index.field(), index.positions(), index.symbols(), joins);
        counters.lookedUp(kernels.name());
    }

    private void check() throws IOException {
        int[] bounds = new int[lookups.size() + 1];
        candidates.clear();
        for (int i = 0, join = 0; i < lookups.size(); i++) {
            Lookup lookup = lookups.get(i);
            if (lookup.joins()) {
                int first = joins.firstSurvivor(join);
                candidates.gather(lookup, joins.survivors(), first, first + joins.counts()[join++]);
            } else {
                int count = (int) lookup.entries();
                bucket = bucket.length < count ? new int[count] : bucket;
                MemorySegment.copy(
                        index.positions(), Memory.I32, 4 * lookup.left().firstEntry(), bucket, 0, count);
                candidates.gather(lookup, bucket, 0, count);
            }
            bounds[i + 1] = candidates.size();
        }
        candidates.fetch();
        for (int i = 0; i < lookups.size(); i++) {
            candidates.check(lookups.get(i), bounds[i], bounds[i + 1], hits);
        }
    }
}
