package dev.algsig.route;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Window;
import dev.algsig.engine.literal.Needle;
import dev.algsig.engine.literal.PlainEngine;
import dev.algsig.engine.literal.SignatureEngine;
import dev.algsig.engine.set.SetEngine;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.index.lookup.IndexSearch;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.plan.Access;
import dev.algsig.plan.Costs;
import dev.algsig.plan.Plan;
import dev.algsig.plan.Reasons;
import dev.algsig.source.Source;
import dev.algsig.term.LiteralSet;
import dev.algsig.term.Terms;
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Route} for one set of exact terms. */
final class LiteralRoute {
    /** The engine for terms whose occurrences are known already. */
    private record Located(Spans spans, Terms terms) implements Engine {
        @Override
        public SpanCursor find(Window window, Counters counters) {
            return spans.cursor(terms.lengths(), window.from(), window.to());
        }

        @Override
        public int windowSymbols() {
            return Integer.MAX_VALUE;
        }
    }

    private final Task task;
    private final Source source;
    private final Resources resources;
    private final Terms terms;
    private final LiteralSet set;

    /** The occurrences that the AS-Index has found. */
    private final Spans found = new Spans();

    /** The terms that it has not served, and the way to find those. */
    private int[] rest;

    private Access access;

    /** Asks the AS-Index, if the plan says so. */
    LiteralRoute(Task task, Terms terms, LiteralSet set) throws IOException {
        this.task = task;
        this.terms = terms;
        this.set = set;
        source = task.source();
        resources = task.resources();
        rest = set.terms();
        access = choose(set.folding() == LiteralSet.Folding.UNICODE ? Access.BLOCK_INDEX : Access.AS_INDEX);
        if (access == Access.AS_INDEX) {
            locate(requireNonNull(source.asIndex()));
            access = isLocated() ? access : choose(Access.BLOCK_INDEX);
        }
    }

    private Access choose(Access best) {
        return task.plan().choose(new Plan.Demand(this::termsOfAtLeast, rest.length, set, set.usesIndex()), best);
    }

    private int termsOfAtLeast(int minLength) {
        int count = 0;
        for (int term : rest) {
            count += terms.lengths()[term] >= minLength ? 1 : 0;
        }
        return count;
    }

    /** Tells whether every occurrence is known, so that the set needs no text. */
    boolean isLocated() {
        return rest.length == 0;
    }

    private void locate(Source.IndexedText indexed) throws IOException {
        int size = set.terms().length;
        IndexSearch search = new IndexSearch(
                indexed.index(), indexed.text(), resources.dispatcher(), ignoresCase(), found, resources.counters());
        SegmentKernels device = resources.device(Costs.JOIN_AND_CHECK * size);
        DeviceSegment segment = device == null ? null : source.forDevice();
        if (device != null && segment != null) {
            search.use(device, segment);
        }
        rest = search.run(terms.needles(), set.terms(), resources.checkpoint());
        if (size > 1) {
            found.sort();
        }
        resources.counters().indexed |= rest.length < size;
        if (task.reasons().areWanted()) {
            task.reasons()
                    .add("the AS-Index serves " + (size - rest.length) + " of " + Reasons.count(size, "literal")
                            + ", at " + Reasons.count(found.size(), "position")
                            + (isLocated() ? "" : "; the others are too short or too common for it"));
        }
    }

    /** Notes the blocks in which the terms may start. */
    void addCandidates(Candidates candidates) throws IOException {
        candidates.add(found);
        int minLength = access == Access.BLOCK_INDEX ? task.plan().minLength(access) : Integer.MAX_VALUE;
        // One term that is too short makes its leaf need every block, and spares the lookups of the others.
        for (int term : rest) {
            if (terms.lengths()[term] < minLength) {
                candidates.add(term, null);
            }
        }
        if (access == Access.BLOCK_INDEX) {
            int served = askBlockIndex(requireNonNull(source.blockIndex()), candidates);
            resources.counters().indexed |= served > 0;
            if (task.reasons().areWanted()) {
                task.reasons()
                        .add("the block index serves " + served + " of " + Reasons.count(rest.length, "literal")
                                + (served < rest.length
                                        ? "; it needs " + minLength + " symbols that are not in nearly every block"
                                        : ""));
            }
        }
    }

    /** Returns the number of terms that the index could serve. */
    private int askBlockIndex(BlockIndex index, Candidates candidates) throws IOException {
        int served = 0;
        for (int term : rest) {
            if (!candidates.needsAll(term)) {
                resources.checkpoint().pass();
                Needle needle = terms.needles().get(term);
                BitSet starts = set.folding() == LiteralSet.Folding.UNICODE
                        ? index.blocksWithAnyCase(needle, task.plan().blockNanos())
                        : index.blocksWith(needle, ignoresCase(), task.plan().blockNanos());
                candidates.add(term, starts);
                served += starts != null ? 1 : 0;
            }
        }
        return served;
    }

    /** Adds the engines that find the terms in some blocks, which hold so many symbols. */
    void addEngines(@Nullable BitSet blocks, long symbols, List<Engine> engines) throws IOException {
        if (!isLocated() && blocks != null && symbols > 0) {
            Spans onDevice = scanOnDevice(blocks, symbols);
            if (onDevice != null) {
                engines.add(new Located(onDevice, terms));
                explain(rest, "one pass on the device, which holds the segment");
            } else {
                Plan.Scan scan = task.plan().scan(set, rest, terms, symbols);
                engines.add(engine(scan));
                // An automaton holds the whole set, so it also finds again what the AS-Index found.
                boolean findsAll = engines.getLast() instanceof SetEngine;
                explain(findsAll ? set.terms() : rest, scan);
                if (findsAll) {
                    return;
                }
            }
        }
        if (found.size() > 0) {
            engines.add(new Located(found, terms));
        }
    }

    private Engine engine(Plan.Scan scan) {
        Dispatcher dispatcher = resources.dispatcher();
        List<Needle> needles = terms.needles();
        boolean upper = source.letters() == AsciiCase.UPPER;
        return switch (scan) {
            case SIGNATURES ->
                new SignatureEngine(
                        rest,
                        term -> ignoresCase() ? needles.get(term).inCase(upper) : needles.get(term),
                        terms.lengths(),
                        dispatcher);
            case PLAIN, DECODED -> new PlainEngine(rest, needles::get, terms.lengths(), ignoresCase(), dispatcher);
            case AUTOMATON, FOLDING_AUTOMATON ->
                new SetEngine(set.automaton(), set.terms(), scan == Plan.Scan.FOLDING_AUTOMATON, dispatcher);
        };
    }

    /** Has a device find the remaining terms, from the first block up to the last. Returns null if none does. */
    private @Nullable Spans scanOnDevice(BitSet blocks, long symbols) throws IOException {
        if (!source.encoding().isCas() || set.folding() == LiteralSet.Folding.UNICODE || set.isEncoded()) {
            return null;
        }
        // A search with a limit often ends in its first windows, which leaves a device nothing to save.
        double cpuNanos = resources.mayEndEarly() ? 0 : task.plan().scanNanos(set, rest.length, symbols);
        SegmentKernels device = resources.device(cpuNanos / resources.threads());
        return device == null ? null : new DeviceScan(device, source, resources, terms).find(set, rest, blocks);
    }

    private boolean ignoresCase() {
        return set.folding() != LiteralSet.Folding.NONE;
    }

    private void explain(int[] sought, Object engine) {
        if (task.reasons().areWanted()) {
            task.reasons().add("find " + Reasons.count(sought.length, "literal") + " by " + engine);
        }
    }
}
