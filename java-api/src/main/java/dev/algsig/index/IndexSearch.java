package dev.algsig.index;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.match.engine.ExactCheck;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Answers what it can of one query from one index. Patterns go through in groups, a stage at a time, so that the cache
 * misses of a stage overlap: directory, buckets, join, text.
 */
public final class IndexSearch {
    private static final int GROUP = 32;

    /** A candidate costs a cache miss, for which a scan covers about this many symbols. */
    private static final int SYMBOLS_PER_CANDIDATE = 512;

    /** So many candidates take tens of microseconds, and are never worth planning a scan for. */
    private static final int FEW_CANDIDATES = 2048;

    /** Hits are held until they are sorted. Past this many, the remaining patterns stream from a scan. */
    private static final long MOST_HITS = Math.clamp(Runtime.getRuntime().maxMemory() / 128, 1 << 20, 1 << 28);

    private final Index index;
    private final CheckedText text;
    private final Dispatcher dispatcher;
    private final boolean ignoreCase;
    private final GramChoice choice;
    private final Hits hits;
    private final Tally tally;
    private final Prefetch indexBytes;
    private final Prefetch textBytes;
    private final JoinBatch joins = new JoinBatch();
    private final List<Lookup> group = new ArrayList<>();
    private int[] declined = {};
    private int declinedCount;

    public IndexSearch(
            Index index,
            CheckedText text,
            Dispatcher dispatcher,
            boolean ignoreCase,
            GramChoice choice,
            Hits hits,
            Tally tally) {
        this.index = index;
        this.text = text;
        this.dispatcher = dispatcher;
        this.ignoreCase = ignoreCase;
        this.choice = choice;
        this.hits = hits;
        this.tally = tally;
        indexBytes = new Prefetch(index.file());
        textBytes = new Prefetch(text.cas().symbols());
    }

    /** Adds the hits of the patterns that the index serves, unsorted, and returns the patterns that need a scan. */
    public int[] run(List<Needle> needles) throws IOException {
        for (int pattern = 0; pattern < needles.size(); pattern++) {
            Needle needle = needles.get(pattern);
            if (needle.length() < index.sampling().minPattern()) {
                decline(pattern);
            } else {
                group.add(new Lookup(index, choice, pattern, needle));
            }
            if (group.size() == GROUP || (pattern == needles.size() - 1 && !group.isEmpty())) {
                runGroup();
                group.clear();
            }
        }
        return Arrays.copyOf(declined, declinedCount);
    }

    private void decline(int pattern) {
        if (declinedCount == declined.length) {
            declined = Arrays.copyOf(declined, 2 * declinedCount + 1);
        }
        declined[declinedCount++] = pattern;
    }

    private void runGroup() throws IOException {
        for (Lookup lookup : group) {
            lookup.want(indexBytes);
        }
        indexBytes.run();
        joins.clear();
        int joined = 0;
        for (int i = 0; i < group.size(); i++) {
            Lookup lookup = group.get(i);
            lookup.choose();
            if (pays(lookup)) {
                lookup.addTo(joins);
                tally.entries += lookup.entries();
                group.set(joined++, lookup);
            } else {
                decline(lookup.pattern);
            }
        }
        if (joined == 0) {
            return;
        }
        for (int join = 0; join < joined; join++) {
            index.want(joins.leftStart(join), joins.leftCount(join), indexBytes);
            index.want(joins.rightStart(join), joins.rightCount(join), indexBytes);
            index.verify(joins.leftStart(join), joins.leftCount(join));
            index.verify(joins.rightStart(join), joins.rightCount(join));
        }
        indexBytes.run();
        Kernels kernels = dispatcher.kernels(Operation.JOIN, 5 * joins.entries());
        kernels.join(index.field(), index.positions(), index.symbols(), joins);
        tally.lookedUp(kernels.name());
        for (int join = 0; join < joined; join++) {
            wantCandidates(group.get(join), join);
        }
        textBytes.run();
        for (int join = 0; join < joined; join++) {
            check(group.get(join), join);
        }
    }

    private boolean pays(Lookup lookup) {
        long most = Math.min(lookup.left.size(), lookup.right.size());
        return lookup.entries() <= Integer.MAX_VALUE
                && most + joins.room() + hits.size() <= MOST_HITS
                && (choice == GramChoice.ENDS
                        || most <= FEW_CANDIDATES + text.cas().length() / SYMBOLS_PER_CANDIDATE);
    }

    /** Returns where the pattern would start for a survivor, or -1 if it would not fit the text there. */
    private long start(Lookup lookup, int join, int survivor) {
        long start =
                Integer.toUnsignedLong(joins.survivors()[joins.firstSurvivor(join) + survivor]) - lookup.left.offset();
        return start + lookup.needle.length() <= text.cas().length() ? Math.max(-1, start) : -1;
    }

    private void wantCandidates(Lookup lookup, int join) {
        int shift = index.field().shift();
        for (int i = 0; i < joins.counts()[join]; i++) {
            long start = start(lookup, join, i);
            if (start > 0) {
                textBytes.add((start - 1) << shift);
                textBytes.add((start + lookup.needle.length() - 1) << shift);
            }
        }
    }

    private void check(Lookup lookup, int join) throws IOException {
        Needle needle = ignoreCase ? lookup.folded : lookup.needle;
        ExactCheck check = new ExactCheck(needle, text.cas(), ignoreCase, tally);
        int length = needle.length();
        int signature = needle.signature(0, length);
        long verifiedTo = 0;
        for (int i = 0; i < joins.counts()[join]; i++) {
            long start = start(lookup, join, i);
            if (start >= 0) {
                text.verify(Math.max(start, verifiedTo), start + length);
                verifiedTo = start + length;
                if (!ignoreCase && text.cas().signature(start, length) != signature) {
                    tally.candidates++;
                } else if (check.matchesAt(start)) {
                    hits.add(start, lookup.pattern);
                }
            }
        }
    }
}
