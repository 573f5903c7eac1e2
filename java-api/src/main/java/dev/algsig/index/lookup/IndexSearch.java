package dev.algsig.index.lookup;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.engine.literal.Needle;
import dev.algsig.index.CheckedText;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.SegmentKernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers what it can of one query from one index: it plans each pattern's lookup, and the order in which they run. */
public final class IndexSearch {
    /** A candidate costs a cache miss, for which a scan covers about this many symbols. */
    private static final int SYMBOLS_PER_CANDIDATE = 512;

    /** So many candidates take tens of microseconds, and are never worth planning a scan for. */
    private static final int FEW_CANDIDATES = 2048;

    /** Spans are held until they are sorted. Past this many, the remaining patterns stream from a scan. */
    public static final int MAX_HITS = Math.clamp(Runtime.getRuntime().maxMemory() / 128, 1 << 20, 1 << 28);

    /** Lookups that read more entries than this are put off. Many of them share buckets, and so candidates. */
    private static final int MANY_ENTRIES = 256;

    /** Their numbers fit a char. */
    private static final int MAX_PUT_OFF = 1 << 16;

    private final AsIndex index;
    private final long symbols;
    private final Prefetch prefetch;
    private final LookupGroup group;
    private final boolean ignoreCase;
    private final Spans hits;
    private final Counters counters;
    private final List<GramChooser> choosers = new ArrayList<>(1);
    private final List<Lookup> putOff = new ArrayList<>();
    private final BitSet declined = new BitSet(0);
    private @Nullable DeviceLookups device;

    public IndexSearch(
            AsIndex index, CheckedText text, Dispatcher dispatcher, boolean ignoreCase, Spans hits, Counters counters) {
        this.index = index;
        this.ignoreCase = ignoreCase;
        this.hits = hits;
        this.counters = counters;
        symbols = text.cas().length();
        prefetch = index.prefetch();
        group = new LookupGroup(
                index,
                dispatcher,
                prefetch,
                new Positions(text, index.wordCheck(), ignoreCase, counters),
                hits,
                counters);
    }

    /** Has a device join and check the lookups, as far as it will. The segment is the one that holds the index. */
    public void use(SegmentKernels kernels, DeviceSegment segment) {
        device = new DeviceLookups(kernels, segment, ignoreCase);
    }

    /**
     * Adds the occurrences of the terms that the index serves, each one's ascending, and returns the other terms.
     *
     * @param needles every term of the query, of which {@code terms} picks some
     * @param checkpoint is passed between groups of lookups, and may end the search
     */
    public int[] run(List<Needle> needles, int[] terms, Checkpoint checkpoint) throws IOException {
        try {
            lookUp(needles, terms, checkpoint);
        } catch (IndexOutOfBoundsException e) {
            IOException damage = index.damaged();
            damage.initCause(e);
            throw damage;
        }
        return declined.isEmpty() ? new int[0] : declined.stream().toArray();
    }

    private void lookUp(List<Needle> needles, int[] terms, Checkpoint checkpoint) throws IOException {
        for (int from = 0; from < terms.length; from += LookupGroup.MAX_LOOKUPS) {
            if (from > 0) {
                checkpoint.pass();
            }
            int started = start(needles, terms, from, Math.min(terms.length, from + LookupGroup.MAX_LOOKUPS));
            prefetch.run();
            for (int i = 0; i < started; i++) {
                Lookup lookup = choosers.get(i).finish();
                if (lookup == null) {
                    declined.set(choosers.get(i).pattern());
                } else if (device != null && beatsAScan(lookup) && device.offer(lookup)) {
                    if (device.isFull()) {
                        runOn(device, checkpoint);
                    }
                } else if (terms.length > LookupGroup.MAX_LOOKUPS && lookup.entries() > MANY_ENTRIES) {
                    putOff(lookup);
                } else {
                    submit(lookup);
                }
            }
        }
        if (device != null) {
            runOn(device, checkpoint);
        }
        submitPutOff();
        group.run();
    }

    /** Starts a chooser on each of some patterns that are long enough, and returns how many those are. */
    private int start(List<Needle> needles, int[] terms, int from, int to) {
        int started = 0;
        for (int i = from; i < to; i++) {
            int pattern = terms[i];
            if (needles.get(pattern).length() < index.sampling().minPattern()) {
                declined.set(pattern);
                continue;
            }
            if (started == choosers.size()) {
                choosers.add(new GramChooser(index, prefetch));
            }
            choosers.get(started++).start(pattern, needles.get(pattern));
        }
        return started;
    }

    private void runOn(DeviceLookups batch, Checkpoint checkpoint) throws IOException {
        for (Lookup refused : batch.run((int) (MAX_HITS - group.mostHits()), hits, counters, checkpoint)) {
            putOff(refused);
        }
    }

    private void putOff(Lookup lookup) throws IOException {
        putOff.add(lookup);
        if (putOff.size() == MAX_PUT_OFF) {
            submitPutOff();
        }
    }

    /** Submits them by their smaller bucket, then by the other, so that each finds in the cache what the last one read. */
    private void submitPutOff() throws IOException {
        if (putOff.isEmpty()) {
            return;
        }
        long[] keys = new long[putOff.size()];
        for (int i = 0; i < keys.length; i++) {
            Gram left = putOff.get(i).left();
            Gram right = putOff.get(i).right();
            long smaller = left.entries() < right.entries() ? left.bucket() : right.bucket();
            keys[i] =
                    (smaller << Integer.SIZE) | ((long) (char) (left.bucket() ^ right.bucket()) << Character.SIZE) | i;
        }
        Arrays.sort(keys);
        for (long key : keys) {
            submit(putOff.get((char) key));
        }
        putOff.clear();
    }

    private boolean beatsAScan(Lookup lookup) {
        return lookup.entries() <= Integer.MAX_VALUE
                && lookup.mostCandidates() <= FEW_CANDIDATES + symbols / SYMBOLS_PER_CANDIDATE;
    }

    private void submit(Lookup lookup) throws IOException {
        if (beatsAScan(lookup) && group.mostHits() + lookup.mostCandidates() <= MAX_HITS) {
            group.add(lookup);
        } else {
            declined.set(lookup.pattern());
        }
    }
}
