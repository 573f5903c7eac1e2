package dev.algsig.search;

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
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one search goes about one source. This is the only place that chooses among indexes and engines.
 *
 * <p>It takes three steps. The AS-Index finds the exact positions of the terms that it serves. Then the block index names the
 * blocks in which the other terms may occur, and the query's tree combines all that into the blocks to read. Last, an engine is chosen for the terms that
 * are left, by what it would cost on the blocks that are left.
 */
final class Plan {
    /** This many lookups are too quick to be worth weighing against an automaton. */
    private static final int FEW_LOOKUPS = 1024;

    private static final int FEW_BLOCK_LOOKUPS = 16;

    /** Scanning term by term holds all the spans of a window at once, so few terms may be able to match at one position. */
    private static final int MAX_NESTED_TERMS = 20;

    private static final int MAX_SCANNED_TERMS = 4096;
    private static final int NARROW_SYMBOLS = 64 << 10;
    private static final int MAX_WINDOW_SYMBOLS = 1 << 20;

    /** A set's occurrences that the AS-Index found, and its terms that are left for an engine. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(LiteralSet set, Spans found, int[] rest) {}

    /** The engine for terms whose occurrences are known already. */
    private record Found(Spans spans, Terms terms) implements Engine {
        @Override
        public SpanCursor find(Window window, Counters counters) {
            return spans.cursor(terms.lengths(), window.from(), window.to());
        }

        @Override
        public int windowSymbols() {
            return MAX_WINDOW_SYMBOLS;
        }
    }

    private final Source source;
    private final Request request;
    private final Terms terms;
    private final @Nullable List<String> reasons;
    private final List<Engine> engines = new ArrayList<>(1);
    private final Part[] parts;
    private final @Nullable BitSet blocks;

    /**
     * Plans the search of the records with ordinals in {@code [firstRecord, endRecord)}, of which there is at least one.
     *
     * @param reasons receives each choice in words, unless it is null
     */
    Plan(Source source, Request request, int firstRecord, int endRecord, @Nullable List<String> reasons)
            throws IOException {
        this.source = source;
        this.request = request;
        this.reasons = reasons;
        terms = request.query().terms(source.field(), source.kind());
        parts = new Part[terms.sets().size()];
        boolean scans = source.asIndex() == null
                || terms.selectWithoutMatch()
                || !terms.planners().isEmpty();
        for (int i = 0; i < parts.length; i++) {
            parts[i] = isNarrow(firstRecord, endRecord)
                    ? new Part(
                            terms.sets().get(i),
                            new Spans(),
                            terms.sets().get(i).terms())
                    : lookUp(terms.sets().get(i));
            scans |= parts[i].rest().length > 0;
        }
        blocks = scans ? chooseBlocks(firstRecord, endRecord) : null;
        long symbols = blocks == null ? 0 : symbolsIn(blocks);
        for (Part part : parts) {
            if (!scansOnDevice(part, symbols)) {
                chooseEngines(part, symbols);
            }
        }
    }

    Terms terms() {
        return terms;
    }

    /** Returns the blocks to read, or null if the AS-Index has found every match. */
    @Nullable
    BitSet blocks() {
        return blocks;
    }

    /** Returns the blocks in which a selected record may have a match, even if none has to be read to know. */
    BitSet candidateBlocks() throws IOException {
        return blocks != null ? blocks : chooseBlocks(0, source.records());
    }

    int windowSymbols() {
        int symbols = MAX_WINDOW_SYMBOLS;
        for (Engine engine : engines) {
            symbols = Math.min(symbols, engine.windowSymbols());
        }
        // A window shorter than a term would be mostly read again by the next.
        return Math.max(symbols, terms.longest());
    }

    /** Runs the engines on a window. Any thread may call it. */
    SpanCursor find(Window window, Counters counters) throws IOException {
        SpanCursor spans = engines.isEmpty()
                ? new Spans().cursor(terms.lengths(), 0, 0)
                : engines.getFirst().find(window, counters);
        for (int i = 1; i < engines.size(); i++) {
            spans = SpanCursor.merge(spans, engines.get(i).find(window, counters));
        }
        return spans;
    }

    /** A lookup checks a term's occurrences in the whole source, so a small part of that is quicker to scan. */
    private boolean isNarrow(int firstRecord, int endRecord) throws IOException {
        Source.IndexedText indexed = source.asIndex();
        return indexed != null
                && endRecord - firstRecord < source.records()
                && indexed.window().text().end(endRecord - 1)
                                - indexed.window().text().start(firstRecord)
                        <= NARROW_SYMBOLS;
    }

    private Part lookUp(LiteralSet set) throws IOException {
        Source.IndexedText indexed = source.asIndex();
        Spans found = new Spans();
        if (indexed == null
                || !set.usesIndex()
                || set.folding() == LiteralSet.Folding.UNICODE
                || !lookupsPay(set, indexed.index().sampling().minPattern())) {
            return new Part(set, found, set.terms());
        }
        boolean ignoreCase = set.folding() == LiteralSet.Folding.ASCII;
        IndexSearch search = new IndexSearch(
                indexed.index(), indexed.text(), request.dispatcher(), ignoreCase, found, request.counters());
        SegmentKernels device = request.device(Costs.JOIN_AND_CHECK * set.terms().length);
        DeviceSegment segment = device == null ? null : source.forDevice();
        if (device != null && segment != null) {
            search.use(device, segment);
        }
        int[] rest = search.run(terms.needles(), set.terms(), request);
        if (set.terms().length > 1) {
            found.sort();
        }
        request.counters().indexed |= rest.length < set.terms().length;
        if (reasons != null) {
            reasons.add("the AS-Index serves " + (set.terms().length - rest.length) + " of "
                    + count(set.terms().length, "literal") + ", at " + count(found.size(), "position")
                    + (rest.length == 0 ? "" : "; the others are too short or too common for it"));
        }
        return new Part(set, found, rest);
    }

    /** Lookups are wasted if the terms that are too short for them need an automaton anyway, or if the source is small. */
    private boolean lookupsPay(LiteralSet set, int minPattern) {
        int size = set.terms().length;
        int tooShort = 0;
        for (int term : set.terms()) {
            tooShort += terms.lengths()[term] < minPattern ? 1 : 0;
        }
        if (tooShort == size) {
            if (reasons != null) {
                reasons.add("the AS-Index needs " + minPattern + " symbols, and no pattern is that long");
            }
            return false;
        }
        if (set.isEncoded() || (tooShort == 0 && size <= FEW_LOOKUPS)) {
            return true;
        }
        Costs costs = new Costs(source, source.symbols(), request.dispatcher());
        double lookups = size <= FEW_LOOKUPS ? 0 : Costs.LOOKUP * (size - tooShort);
        return !set.automatonPays(lookups + costs.scans(tooShort, false) - costs.automaton(set));
    }

    private BitSet chooseBlocks(int firstRecord, int endRecord) throws IOException {
        Blocks all = source.blocks();
        Candidates candidates = new Candidates(terms, all);
        for (Part part : parts) {
            candidates.add(part.found());
            askBlockIndex(part, candidates);
        }
        for (LeafPlanner planner : terms.planners()) {
            engines.add(planner.plan(source, request, candidates, reasons));
        }
        BitSet chosen = candidates.combine();
        boolean readsAll =
                (candidates.hasUnrestricted() || terms.selectWithoutMatch()) && chosen.cardinality() == all.size();
        request.counters().unindexed |= readsAll || (candidates.hasUnrestricted() && terms.isDisjunction());
        chosen.clear(0, all.ofRecord(firstRecord));
        chosen.clear(all.endPiece(all.ofRecord(endRecord - 1)), all.size());
        for (int block = request.options().times() == null ? -1 : chosen.nextSetBit(0);
                block >= 0;
                block = chosen.nextSetBit(block + 1)) {
            chosen.set(block, request.options().mayHaveTimes(source, all.firstRecord(block), all.endRecord(block)));
        }
        if (reasons != null) {
            reasons.add("read " + chosen.cardinality() + " of " + count(all.size(), "block"));
        }
        return chosen;
    }

    /** Notes the blocks in which the rest of a part's terms may start. */
    private void askBlockIndex(Part part, Candidates candidates) throws IOException {
        BlockIndex index = part.set().usesIndex() ? source.blockIndex() : null;
        int minPattern = index != null && blockLookupsPay(part)
                ? index.layout().sampling().minPattern()
                : Integer.MAX_VALUE;
        // One term that is too short makes its leaf need every block, and spares the lookups of the others.
        for (int term : part.rest()) {
            if (terms.lengths()[term] < minPattern) {
                candidates.add(term, null);
            }
        }
        int served = 0;
        for (int term : part.rest()) {
            if (index != null && !candidates.needsAll(term)) {
                request.pass();
                Needle needle = terms.needles().get(term);
                BitSet starts = part.set().folding() == LiteralSet.Folding.UNICODE
                        ? index.blocksWithAnyCase(needle, Costs.block(source))
                        : index.blocksWith(
                                needle, part.set().folding() == LiteralSet.Folding.ASCII, Costs.block(source));
                candidates.add(term, starts);
                served += starts != null ? 1 : 0;
            }
        }
        request.counters().indexed |= served > 0;
        if (reasons != null && part.rest().length > 0) {
            String others = minPattern == Integer.MAX_VALUE
                    ? "; so many lookups would cost more than a scan"
                    : "; it needs " + minPattern + " symbols that are not in nearly every block";
            reasons.add(
                    index != null
                            ? "the block index serves " + served + " of " + count(part.rest().length, "literal")
                                    + (served < part.rest().length ? others : "")
                            : part.set().usesIndex() ? "there is no block index" : "the query asks for no index");
        }
    }

    private boolean blockLookupsPay(Part part) throws IOException {
        int lookups = part.rest().length;
        return lookups <= FEW_BLOCK_LOOKUPS
                || lookups * Costs.BLOCK_LOOKUP
                        < source.blocks().size() * Costs.block(source)
                                + new Costs(source, source.symbols(), request.dispatcher()).automaton(part.set());
    }

    private long symbolsIn(BitSet chosen) throws IOException {
        Blocks all = source.blocks();
        long symbols = 0;
        for (int from = chosen.nextSetBit(0), to; from >= 0; from = chosen.nextSetBit(to)) {
            to = chosen.nextClearBit(from);
            symbols += all.start(to) - all.start(from);
        }
        return symbols;
    }

    /** Has a device find the rest of a part's terms, from the first block to read up to the last, and tells whether one did. */
    private boolean scansOnDevice(Part part, long symbols) throws IOException {
        LiteralSet set = part.set();
        if (blocks == null
                || symbols == 0
                || part.rest().length == 0
                || source.form() != Source.Form.CAS
                || set.folding() == LiteralSet.Folding.UNICODE
                || set.isEncoded()) {
            return false;
        }
        // A search with a limit often ends in its first windows, which leaves a device nothing to save.
        double cpuNanos = request.options().isLimited()
                ? 0
                : new Costs(source, symbols, request.dispatcher()).cheapest(set, part.rest().length);
        SegmentKernels device = request.device(cpuNanos / request.threads());
        Spans found =
                device == null ? null : new DeviceScan(device, source, request, terms).find(set, part.rest(), blocks);
        if (found == null) {
            return false;
        }
        engines.add(new Found(found, terms));
        if (part.found().size() > 0) {
            engines.add(new Found(part.found(), terms));
        }
        explain("one pass on the device, which holds the segment", part.rest());
        return true;
    }

    private void chooseEngines(Part part, long symbols) {
        LiteralSet set = part.set();
        int[] rest = part.rest();
        boolean scans = rest.length > 0 && symbols > 0;
        boolean ignoreCase = set.folding() != LiteralSet.Folding.NONE;
        boolean encoded = source.form() == Source.Form.CAS;
        // Signatures differ by case. But where the text has letters of one case only, the terms can be put in that
        // case.
        boolean decodes = encoded && ignoreCase && source.letters() == AsciiCase.BOTH;
        Dispatcher dispatcher = request.dispatcher();
        if (scans && needsAutomaton(set, rest, symbols, decodes)) {
            // The automaton holds the whole set, so it also finds again what the AS-Index found.
            engines.add(new SetEngine(
                    set.automaton(), set.terms(), set.folding() == LiteralSet.Folding.UNICODE, dispatcher));
            explain(
                    "one automaton, "
                            + (set.folding() == LiteralSet.Folding.UNICODE
                                    ? "on text whose case is folded"
                                    : "which costs less than a scan for each"),
                    set.terms());
            return;
        }
        if (part.found().size() > 0) {
            engines.add(new Found(part.found(), terms));
        }
        if (scans && encoded && !decodes) {
            boolean upper = source.letters() == AsciiCase.UPPER;
            engines.add(new SignatureEngine(
                    rest,
                    term -> ignoreCase
                            ? terms.needles().get(term).inCase(upper)
                            : terms.needles().get(term),
                    terms.lengths(),
                    dispatcher));
            explain("a scan of the signatures, without decoding", rest);
        } else if (scans) {
            engines.add(new PlainEngine(rest, terms.needles()::get, terms.lengths(), ignoreCase, dispatcher));
            explain("a probe of the rarest bytes" + (decodes ? ", on decoded text, since case is ignored" : ""), rest);
        }
    }

    private boolean needsAutomaton(LiteralSet set, int[] rest, long symbols, boolean decodes) {
        if (set.folding() == LiteralSet.Folding.UNICODE) {
            return true;
        }
        if (set.terms().length == 1 || (set.isEncoded() && source.form() == Source.Form.CAS)) {
            return false;
        }
        Costs costs = new Costs(source, symbols, request.dispatcher());
        return set.automatonPays(costs.scans(rest.length, decodes) - costs.automaton(set)) || mayFlood(rest);
    }

    /** Terms that match at the same position differ in length, or are duplicates. */
    private boolean mayFlood(int[] rest) {
        if (rest.length <= MAX_NESTED_TERMS || rest.length > MAX_SCANNED_TERMS) {
            return rest.length > MAX_SCANNED_TERMS;
        }
        Set<Integer> lengths = new HashSet<>();
        Set<ByteBuffer> distinct = new HashSet<>();
        for (int term : rest) {
            lengths.add(terms.lengths()[term]);
            distinct.add(ByteBuffer.wrap(terms.needles().get(term).plain()));
        }
        return lengths.size() + rest.length - distinct.size() > MAX_NESTED_TERMS;
    }

    private void explain(String engine, int[] sought) {
        if (reasons != null) {
            reasons.add("find " + count(sought.length, "literal") + " by " + engine);
        }
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
