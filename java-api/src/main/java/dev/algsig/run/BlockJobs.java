package dev.algsig.run;

import dev.algsig.engine.Counters;
import dev.algsig.parallel.OrderedTasks;
import dev.algsig.route.Route;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts some blocks into windows, has a {@link Selector} work on them on several threads, and hands over the selections in the search's
 * order. Where that is descending, the pieces of one record still ascend.
 */
final class BlockJobs implements AutoCloseable {
    /** The chosen blocks in {@code [first, end)}: one window or, for a count, a stretch that the encoding may tally. */
    private record Range(int first, int end, Encoding.@Nullable Stretch stretch) {}

    private record Outcome(List<Selection> selections, Counters counters) {}

    /** A job has at least about this much text, which makes it worth handing to another thread. */
    private static final int JOB_SYMBOLS = 128 << 10;

    /** Without text, a window is bounded only by the size of its bitmap. */
    private static final int TEXTLESS_SYMBOLS = 4 << 20;

    private final Scope scope;
    private final Selector selector;
    private final Blocks blocks;
    private final BitSet chosen;
    private final Encoding encoding;
    private final Encoding.Question question;
    private final int windowSymbols;
    private final List<Range> ranges = new ArrayList<>();
    private final OrderedTasks<Outcome> jobs;

    /** The readers that no job is using. There are never more than threads. */
    private final Deque<Encoding.Reader> idle = new ConcurrentLinkedDeque<>();

    private Iterator<Selection> ready = Collections.emptyIterator();
    private int submitted;
    private int jobsTaken;

    /** The ordinal of a long record whose remaining pieces are not wanted. */
    private volatile int skipped = -1;

    BlockJobs(Scope scope, Source source, Route route, Selector selector, BitSet chosen) throws IOException {
        this.scope = scope;
        this.selector = selector;
        this.chosen = chosen;
        blocks = source.blocks();
        encoding = source.encoding();
        question = new Encoding.Question(
                route.terms(), chosen, scope.dispatcher(), scope.request().checkpoint());
        windowSymbols = selector.readsNoText() ? TEXTLESS_SYMBOLS : route.windowSymbols();
        jobs = new OrderedTasks<>(scope.threads());
        for (int first = chosen.nextSetBit(0);
                first >= 0;
                first = chosen.nextSetBit(ranges.getLast().end())) {
            Encoding.Stretch stretch = selector.tallies() ? encoding.stretchOf(first) : null;
            ranges.add(new Range(first, stretch != null ? stretch.end() : windowEnd(first), stretch));
        }
        if (scope.request().order().descending()) {
            ranges.sort(Comparator.comparingInt(range -> -blocks.firstRecord(range.first())));
        }
    }

    private int windowEnd(int first) {
        boolean isPiece = blocks.isPiece(first);
        int end = first + 1;
        while ((isPiece || encoding.shareAWindow() || selector.readsNoText())
                && chosen.get(end)
                && blocks.start(end + 1) - blocks.start(first) <= windowSymbols
                && (isPiece ? blocks.firstRecord(end) == blocks.firstRecord(first) : !blocks.isPiece(end))) {
            end++;
        }
        return end;
    }

    /** Returns the next selection, or null at the end. */
    @Nullable
    Selection next() throws IOException {
        while (!ready.hasNext()) {
            scope.request().checkpoint().pass();
            // A search with a limit often ends early, so it works ahead only as far as it has come.
            while (submitted < ranges.size() && !jobs.isFull() && (!isLimited() || jobs.size() <= jobsTaken)) {
                submitJob();
            }
            if (!jobs.hasNext()) {
                return null;
            }
            Outcome outcome = jobs.next();
            jobsTaken++;
            scope.request().counters().add(outcome.counters());
            ready = outcome.selections().iterator();
        }
        return ready.next();
    }

    private boolean isLimited() {
        return scope.request().order().isLimited();
    }

    private void submitJob() {
        int first = submitted;
        long wanted = isLimited() && first == 0 ? 1 : JOB_SYMBOLS;
        for (long symbols = 0; symbols < wanted && submitted < ranges.size(); submitted++) {
            Range range = ranges.get(submitted);
            symbols += Math.max(
                    blocks.start(range.end()) - blocks.start(range.first()),
                    blocks.endRecord(range.end() - 1) - blocks.firstRecord(range.first()));
        }
        List<Range> some = ranges.subList(first, submitted);
        jobs.submit(() -> work(some));
    }

    private Outcome work(List<Range> some) throws IOException {
        Outcome outcome = new Outcome(new ArrayList<>(some.size()), new Counters());
        Encoding.Reader spare = idle.pollFirst();
        Encoding.Reader reader = spare != null ? spare : encoding.reader(question);
        for (Range range : some) {
            Encoding.Stretch stretch = range.stretch();
            Selection counted = stretch == null ? null : selector.tally(stretch, reader, outcome.counters());
            if (counted != null) {
                outcome.selections().add(counted);
            } else if (blocks.firstRecord(range.first()) != skipped) {
                select(range, reader, outcome);
            }
        }
        idle.addFirst(reader);
        return outcome;
    }

    private void select(Range range, Encoding.Reader reader, Outcome outcome) throws IOException {
        for (int first = range.first(), end; first >= 0 && first < range.end(); first = chosen.nextSetBit(end)) {
            scope.request().checkpoint().pass();
            end = Math.min(range.end(), windowEnd(first));
            Selection selection = selector.select(first, end, reader, outcome.counters());
            if (selection != null) {
                outcome.selections().add(selection);
            }
        }
    }

    /** Spares the work on the remaining pieces of a long record. Some that are under way may still be handed over. */
    void skip(int ordinal) {
        skipped = ordinal;
    }

    @Override
    public void close() {
        jobs.close();
    }
}
