package dev.algsig.index;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Answers what it can of one query from one index: it plans each pattern's lookup, and the order in which they run. */
public final class IndexSearch {
    /** A candidate costs a cache miss, for which a scan covers about this many symbols. */
    private static final int SYMBOLS_PER_CANDIDATE = 512;

    /** So many candidates take tens of microseconds, and are never worth planning a scan for. */
    private static final int FEW_CANDIDATES = 2048;

    /** Hits are held until they are sorted. Past this many, the remaining patterns stream from a scan. */
    private static final long MOST_HITS = Math.clamp(Runtime.getRuntime().maxMemory() / 128, 1 << 20, 1 << 28);

    /** Lookups that read more entries than this are put off. Many of them share buckets, and so candidates. */
    private static final int MANY_ENTRIES = 256;

    /** Their numbers fit a char. */
    private static final int MOST_PUT_OFF = 1 << 16;

    private final Index index;
    private final long symbols;
    private final GramChoice choice;
    private final Prefetch prefetch;
    private final LookupGroup group;
    private final List<LookupPlanner> planners = new ArrayList<>(1);
    private final List<Lookup> putOff = new ArrayList<>();
    private final BitSet declined = new BitSet(0);

    public IndexSearch(
            Index index,
            CheckedText text,
            Dispatcher dispatcher,
            boolean ignoreCase,
            GramChoice choice,
            Hits hits,
            Tally tally) {
        this.index = index;
        this.choice = choice;
        symbols = text.cas().length();
        prefetch = index.prefetch();
        group = new LookupGroup(
                index, dispatcher, prefetch, new Candidates(text, index.wordCheck(), ignoreCase, tally), hits, tally);
    }

    /** Adds the hits of the patterns that the index serves, each one's ascending, and returns those that need a scan. */
    public int[] run(List<Needle> needles) throws IOException {
        for (int from = 0; from < needles.size(); from += LookupGroup.MOST_LOOKUPS) {
            int started = start(needles, from, Math.min(needles.size(), from + LookupGroup.MOST_LOOKUPS));
            prefetch.run();
            for (int i = 0; i < started; i++) {
                Lookup lookup = planners.get(i).finish(choice);
                if (needles.size() > LookupGroup.MOST_LOOKUPS && lookup.entries() > MANY_ENTRIES) {
                    putOff(lookup);
                } else {
                    submit(lookup);
                }
            }
        }
        submitPutOff();
        group.run();
        return declined.isEmpty() ? new int[0] : declined.stream().toArray();
    }

    /** Starts a planner on each of some patterns that are long enough, and returns how many those are. */
    private int start(List<Needle> needles, int from, int to) {
        int started = 0;
        for (int pattern = from; pattern < to; pattern++) {
            if (needles.get(pattern).length() < index.sampling().minPattern()) {
                declined.set(pattern);
                continue;
            }
            if (started == planners.size()) {
                planners.add(new LookupPlanner(index, prefetch));
            }
            planners.get(started++).start(pattern, needles.get(pattern));
        }
        return started;
    }

    private void putOff(Lookup lookup) throws IOException {
        putOff.add(lookup);
        if (putOff.size() == MOST_PUT_OFF) {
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

    private void submit(Lookup lookup) throws IOException {
        long most = lookup.mostCandidates();
        if (lookup.entries() <= Integer.MAX_VALUE
                && group.mostHits() + most <= MOST_HITS
                && (choice == GramChoice.ENDS || most <= FEW_CANDIDATES + symbols / SYMBOLS_PER_CANDIDATE)) {
            group.add(lookup);
        } else {
            declined.set(lookup.pattern());
        }
    }
}
