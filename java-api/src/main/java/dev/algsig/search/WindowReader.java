package dev.algsig.search;

import dev.algsig.engine.Counters;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Reads and searches the blocks that a plan chose, on several threads, and hands over the windows in the search's order. Newest
 * first, that order is backwards, but the pieces of one record still ascend.
 */
final class WindowReader implements AutoCloseable {
    /** A window, with the spans that the plan's engines found in it. */
    record Searched(Window window, SpanCursor spans) {}

    private record Run(int firstBlock, int endBlock) {}

    private record Outcome(List<Searched> windows, Counters counters) {}

    /** A job has at least about this much text, which makes it worth handing to another thread. */
    private static final int JOB_SYMBOLS = 128 << 10;

    private final Source source;
    private final Plan plan;
    private final Request request;
    private final Blocks blocks;
    private final List<Run> runs = new ArrayList<>();
    private final OrderedTasks<Outcome> jobs;
    private Iterator<Searched> ready = Collections.emptyIterator();

    /** A window in which nothing was found. Its memory is still in the cache, so the next block is best unpacked into it. */
    private final AtomicReference<@Nullable Window> spare = new AtomicReference<>();

    private int submitted;
    private int jobsTaken;

    /** The ordinal of a long record whose remaining pieces are not wanted. */
    private volatile int skipped = -1;

    WindowReader(Source source, Plan plan, BitSet chosen, Request request, boolean newestFirst) throws IOException {
        this.source = source;
        this.plan = plan;
        this.request = request;
        blocks = source.blocks();
        jobs = new OrderedTasks<>(request.threads());
        int symbols = plan.windowSymbols();
        for (int first = chosen.nextSetBit(0);
                first >= 0;
                first = chosen.nextSetBit(runs.getLast().endBlock())) {
            int end = first + 1;
            while (chosen.get(end)
                    && blocks.start(end + 1) - blocks.start(first) <= symbols
                    && shareAWindow(first, end)) {
                end++;
            }
            runs.add(new Run(first, end));
        }
        if (newestFirst) {
            runs.sort(Comparator.comparingInt(run -> -blocks.firstRecord(run.firstBlock())));
        }
    }

    private boolean shareAWindow(int first, int other) {
        return blocks.isPiece(first)
                ? blocks.firstRecord(other) == blocks.firstRecord(first)
                : !blocks.isPiece(other) && source.form() != Source.Form.PACKED;
    }

    /** Returns the next window, or null at the end. */
    @Nullable
    Searched next() throws IOException {
        while (!ready.hasNext()) {
            request.pass();
            // A search with a limit often ends early, so it works ahead only as far as it has come.
            while (submitted < runs.size()
                    && !jobs.isFull()
                    && (!request.options().isLimited() || jobs.size() <= jobsTaken)) {
                submitJob();
            }
            if (!jobs.hasNext()) {
                return null;
            }
            Outcome outcome = jobs.next();
            jobsTaken++;
            request.counters().add(outcome.counters());
            ready = outcome.windows().iterator();
        }
        return ready.next();
    }

    private void submitJob() {
        int first = submitted;
        long wanted = request.options().isLimited() && first == 0 ? 1 : JOB_SYMBOLS;
        for (long symbols = 0; symbols < wanted && submitted < runs.size(); submitted++) {
            Run run = runs.get(submitted);
            symbols += Math.max(
                    blocks.start(run.endBlock()) - blocks.start(run.firstBlock()),
                    blocks.endRecord(run.endBlock() - 1) - blocks.firstRecord(run.firstBlock()));
        }
        List<Run> some = runs.subList(first, submitted);
        jobs.submit(() -> search(some));
    }

    private Outcome search(List<Run> some) throws IOException {
        Outcome outcome = new Outcome(new ArrayList<>(some.size()), new Counters());
        Window spent = spare.getAndSet(null);
        for (Run run : some) {
            if (blocks.firstRecord(run.firstBlock()) != skipped) {
                Window window = source.window(run.firstBlock(), run.endBlock(), spent);
                SpanCursor spans = plan.find(window, outcome.counters());
                spent = spans.isEmpty() && !plan.terms().selectWithoutMatch() && !blocks.isPiece(run.firstBlock())
                        ? window
                        : null;
                if (spent == null) {
                    outcome.windows().add(new Searched(window, spans));
                }
                outcome.counters().blocks += run.endBlock() - run.firstBlock();
            }
        }
        spare.set(spent);
        return outcome;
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
