package dev.algsig.store;

import dev.algsig.index.CheckedText;
import dev.algsig.index.GramChoice;
import dev.algsig.index.Index;
import dev.algsig.index.IndexSearch;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Query;
import dev.algsig.match.engine.HitCursor;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.QueryPlan;
import dev.algsig.match.engine.Scanner;
import dev.algsig.match.engine.SignatureSweep;
import dev.algsig.match.engine.Sweep;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query's hits in one segment's text. The index answers the patterns that it can, and a sweep finds the others. */
final class SegmentHits extends HitCursor implements AutoCloseable {
    private final @Nullable QueryPlan plan;
    private final List<Needle> needles;
    private final int[] lengths;
    private final Hits lookedUp = new Hits();
    private final @Nullable SweptHits swept;
    private int nextLookedUp;

    /** The sweep's current hit has yet to be passed on. */
    private boolean sweptWaits;

    SegmentHits(Segment segment, Query query, List<Needle> given, Dispatcher dispatcher, int threads, Tally tally)
            throws IOException {
        boolean ignoreCase = query.ignoresCase(segment.layout().kind());
        plan = QueryPlan.of(query, given, ignoreCase);
        needles = plan == null ? given : plan.needles(given);
        lengths = new int[needles.size()];
        Arrays.setAll(lengths, needle -> needles.get(needle).length());
        Index index = segment.index();
        CheckedText text = segment.text();
        int[] unserved = index != null && query.usesIndex() && asks(index, text, dispatcher)
                ? new IndexSearch(index, text, dispatcher, ignoreCase, GramChoice.RAREST, lookedUp, tally).run(needles)
                : IntStream.range(0, needles.size()).toArray();
        if (needles.size() > 1) {
            lookedUp.sort();
        }
        if (unserved.length == 0) {
            swept = null;
        } else {
            Sweep sweep = sweep(segment, unserved, ignoreCase, dispatcher);
            nextLookedUp = sweep.findsAll() ? lookedUp.size() : 0;
            swept = new SweptHits(sweep, text, threads, tally);
        }
    }

    private boolean asks(Index index, CheckedText text, Dispatcher dispatcher) {
        return plan == null
                || plan.usesIndex(
                        needles, index.sampling().minPattern(), text.cas().length(), dispatcher);
    }

    private Sweep sweep(Segment segment, int[] unserved, boolean ignoreCase, Dispatcher dispatcher) {
        SegmentLayout layout = segment.layout();
        Scanner scans = new Scanner(layout.field(), dispatcher, needles, unserved, ignoreCase, layout.letters());
        return plan == null
                ? new SignatureSweep(scans)
                : plan.sweep(needles, scans, layout.symbols(), false, dispatcher);
    }

    @Override
    public boolean next() throws IOException {
        boolean hasLookedUp = nextLookedUp < lookedUp.size();
        if (swept != null && (sweptWaits || swept.next())) {
            sweptWaits =
                    hasLookedUp && !swept.precedes(lookedUp.position(nextLookedUp), lookedUp.pattern(nextLookedUp));
            if (!sweptWaits) {
                return moveTo(swept.start, swept.end, owner(swept.pattern));
            }
        }
        if (!hasLookedUp) {
            return false;
        }
        long position = lookedUp.position(nextLookedUp);
        int needle = lookedUp.pattern(nextLookedUp++);
        return moveTo(position, position + lengths[needle], owner(needle));
    }

    @Override
    public boolean drain(Sink sink) throws IOException {
        return (swept != null && plan == null && lookedUp.size() == 0) ? swept.drain(sink) : super.drain(sink);
    }

    private int owner(int needle) {
        return plan == null ? needle : plan.owner(needle);
    }

    @Override
    public void close() {
        if (swept != null) {
            swept.close();
        }
    }
}
