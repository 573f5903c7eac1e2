package dev.algsig.route;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Window;
import dev.algsig.plan.Plan;
import dev.algsig.plan.Reasons;
import dev.algsig.source.Blocks;
import dev.algsig.source.PlainSource;
import dev.algsig.source.Source;
import dev.algsig.term.ApproximateLeaf;
import dev.algsig.term.PreparedQuery;
import dev.algsig.term.RegexLeaf;
import dev.algsig.term.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one source that a search must read, and the engines that find its terms in them.
 *
 * <p>Making a route takes three steps. The AS-Index finds the exact positions of the terms that it serves. The block index names the
 * blocks in which the other terms may occur, and the query's tree combines all that into the blocks to read. Last, engines are set up
 * for the terms that are left. A {@link Plan} makes each choice on the way. Once made, a route is thread-safe.
 */
public final class Route {
    private static final int MAX_WINDOW_SYMBOLS = 1 << 20;

    private final Task task;
    private final Terms terms;
    private final List<LiteralRoute> literals;
    private final List<Engine> engines = new ArrayList<>(1);
    private final @Nullable BitSet blocks;

    /** Makes the route through the records with ordinals in {@code [first, end)}, of which there is at least one. */
    public static Route of(Source source, int first, int end, PreparedQuery query, Resources resources, Reasons reasons)
            throws IOException {
        Plan plan = new Plan(source, source.encoding(), end - first, resources.dispatcher(), reasons);
        return new Route(new Task(source, first, end, plan, resources, reasons), query, 0);
    }

    /** Makes a route whose engines suit about so many symbols of plain text. They can search any source like this one. */
    public static Route forPlainText(PlainSource sample, long symbols, PreparedQuery query, Resources resources)
            throws IOException {
        Plan plan = new Plan(sample, sample, sample.records(), resources.dispatcher(), Reasons.UNWANTED);
        return new Route(
                new Task(sample, 0, sample.records(), plan, resources, Reasons.UNWANTED), query, Math.max(1, symbols));
    }

    /** Sets up the engines for the blocks that it chooses or, if {@code symbols} is not 0, for so much text. */
    Route(Task task, PreparedQuery query, long symbols) throws IOException {
        this.task = task;
        terms = query.terms(task.source().field(), task.source().holdsSequences());
        literals = new ArrayList<>(terms.sets().size());
        boolean scans = task.source().asIndex() == null
                || terms.selectWithoutMatch()
                || !terms.expressions().isEmpty()
                || !terms.approximations().isEmpty();
        for (int i = 0; i < terms.sets().size(); i++) {
            literals.add(new LiteralRoute(task, terms, terms.sets().get(i)));
            scans |= !literals.getLast().isLocated();
        }
        blocks = scans ? chooseBlocks(symbols) : null;
        long scanned = symbols > 0 || blocks == null ? symbols : symbolsIn(blocks);
        for (int i = 0; i < literals.size(); i++) {
            literals.get(i).addEngines(blocks, scanned, engines);
        }
    }

    private BitSet chooseBlocks(long symbols) throws IOException {
        Blocks all = task.source().blocks();
        Candidates candidates = new Candidates(terms, all);
        for (LiteralRoute set : literals) {
            set.addCandidates(candidates);
        }
        for (RegexLeaf leaf : terms.expressions()) {
            engines.add(new RegexRoute(task, leaf, symbols).engine(candidates));
        }
        for (ApproximateLeaf leaf : terms.approximations()) {
            engines.add(new ApproximateRoute(task, leaf).engine(candidates));
        }
        BitSet chosen = candidates.combine();
        boolean readsAll =
                (candidates.hasUnrestricted() || terms.selectWithoutMatch()) && chosen.cardinality() == all.size();
        task.resources().counters().unindexed |= readsAll || (candidates.hasUnrestricted() && terms.isDisjunction());
        chosen.clear(0, all.ofRecord(task.firstRecord()));
        chosen.clear(all.endPiece(all.ofRecord(task.endRecord() - 1)), all.size());
        return chosen;
    }

    private long symbolsIn(BitSet chosen) throws IOException {
        Blocks all = task.source().blocks();
        long symbols = 0;
        for (int from = chosen.nextSetBit(0), to; from >= 0; from = chosen.nextSetBit(to)) {
            to = chosen.nextClearBit(from);
            symbols += all.start(to) - all.start(from);
        }
        return symbols;
    }

    public Terms terms() {
        return terms;
    }

    /** Returns the blocks to read, which the caller may narrow further, or null if the AS-Index has found every match. */
    public @Nullable BitSet blocks() {
        return blocks;
    }

    /** Returns the blocks in which a selected record may have a match, even if none has to be read to know. */
    BitSet candidateBlocks() throws IOException {
        return blocks != null ? blocks : chooseBlocks(0);
    }

    /** Returns the size of window that suits the engines. */
    public int windowSymbols() {
        int symbols = MAX_WINDOW_SYMBOLS;
        for (Engine engine : engines) {
            symbols = Math.min(symbols, engine.windowSymbols());
        }
        // A window shorter than a term would be mostly read again by the next.
        return Math.max(symbols, terms.longest());
    }

    /** Runs the engines on a window. */
    public SpanCursor find(Window window, Counters counters) throws IOException {
        SpanCursor spans = engines.isEmpty()
                ? new Spans().cursor(terms.lengths(), 0, 0)
                : engines.getFirst().find(window, counters);
        for (int i = 1; i < engines.size(); i++) {
            spans = SpanCursor.merge(spans, engines.get(i).find(window, counters));
        }
        return spans;
    }
}
