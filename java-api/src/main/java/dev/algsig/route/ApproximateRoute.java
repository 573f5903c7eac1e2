package dev.algsig.route;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Window;
import dev.algsig.engine.approximate.ApproximateEngine;
import dev.algsig.engine.approximate.ApproximateTerm;
import dev.algsig.engine.approximate.Pieces;
import dev.algsig.engine.approximate.Pieces.Piece;
import dev.algsig.engine.literal.Needle;
import dev.algsig.engine.literal.PlainEngine;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.index.lookup.IndexSearch;
import dev.algsig.plan.Access;
import dev.algsig.plan.Plan;
import dev.algsig.plan.Reasons;
import dev.algsig.query.Leaf;
import dev.algsig.query.Matching;
import dev.algsig.source.Blocks;
import dev.algsig.source.Source;
import dev.algsig.term.ApproximateLeaf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Route} for a leaf of approximate terms. It looks up their exact {@link Pieces}. The AS-Index gives a
 * term seeds, which are the only places to check. Failing that, the block index gives it blocks to scan. The other terms are
 * scanned for everywhere.
 */
final class ApproximateRoute {
    /** The hits of this many pieces are held at once. */
    private static final int BATCH_PIECES = 1 << 14;

    /** Checking a seed costs as much as scanning this many symbols, but {@link #FEW_SEEDS} are never worth a scan. */
    private static final int SYMBOLS_PER_SEED = 2048;

    private static final int FEW_SEEDS = 256;

    /** The longs that all seeds may take, and likewise all sets of blocks. The terms that come after that are scanned for. */
    private static final long MAX_LONGS = Math.clamp(Runtime.getRuntime().maxMemory() / 128, 1 << 20, 1 << 28);

    private record InBlocks(ApproximateTerm term, BitSet blocks) {}

    /** A piece, with the index of its term. */
    private record Sought(int term, int offset) {}

    private final Task task;
    private final Source source;
    private final Resources resources;
    private final Leaf leaf;
    private final List<ApproximateTerm> terms;
    private final boolean ignoreCase;
    private final int slack;
    private final Blocks blocks;

    private final Spans seeds = new Spans();
    private final BitSet seeded = new BitSet();
    private final List<InBlocks> inBlocks = new ArrayList<>();
    private final List<ApproximateTerm> everywhere = new ArrayList<>();

    private @Nullable String absent;

    ApproximateRoute(Task task, ApproximateLeaf compiled) throws IOException {
        this.task = task;
        source = task.source();
        resources = task.resources();
        leaf = compiled.leaf();
        terms = compiled.terms();
        ignoreCase = compiled.ignoresCase();
        slack = leaf.matching().maxShift();
        blocks = source.blocks();
        List<ApproximateTerm> rest = terms;
        Access access = choose(rest, Access.AS_INDEX);
        if (access == Access.AS_INDEX) {
            findSeeds(requireNonNull(source.asIndex()));
            rest = IntStream.range(0, terms.size())
                    .filter(i -> !seeded.get(i))
                    .mapToObj(terms::get)
                    .toList();
            access = rest.isEmpty() ? access : choose(rest, Access.BLOCK_INDEX);
        }
        if (access == Access.BLOCK_INDEX) {
            findBlocks(requireNonNull(source.blockIndex()), rest);
        } else {
            everywhere.addAll(rest);
        }
        resources.counters().indexed |= everywhere.size() < terms.size();
    }

    private Access choose(List<ApproximateTerm> sought, Access best) {
        IntUnaryOperator lookups = minLength -> sought.stream()
                .filter(term -> Pieces.length(term) >= minLength)
                .mapToInt(term -> term.pattern().maxErrors() + 1)
                .sum();
        return task.plan().choose(new Plan.Demand(lookups, sought.size(), null, leaf.useIndex()), best);
    }

    /** Notes the blocks in which the leaf's matches may start, and returns the engine that finds them. */
    Engine engine(Candidates candidates) {
        if (!terms.isEmpty()) {
            candidates.add(terms.getFirst().number(), blocks());
        }
        int scanned = inBlocks.size() + everywhere.size();
        if (scanned > 0 && task.reasons().areWanted()) {
            boolean edits = leaf.matching().kind() == Matching.Kind.EDITS;
            task.reasons()
                    .add("find " + Reasons.count(scanned, "approximate pattern") + " by a scan that "
                            + (edits ? "computes edit distances in bit vectors" : "counts mismatches"));
        }
        return new ApproximateEngine(
                terms, leaf.matching(), seeds, this::scannedIn, resources.dispatcher(), resources.checkpoint());
    }

    /** Returns the blocks in which a match may start, or null for all. */
    private @Nullable BitSet blocks() {
        if (!everywhere.isEmpty()) {
            return null;
        }
        BitSet all = new BitSet();
        inBlocks.forEach(some -> all.or(some.blocks()));
        for (int i = 0; i < seeds.size(); i++) {
            all.set(blocks.at(seeds.position(i) - 2L * slack), blocks.at(seeds.position(i)) + 1);
        }
        return all;
    }

    /** Returns the terms for which a window must be scanned. Any thread may call it. */
    private List<ApproximateTerm> scannedIn(Window window) {
        if (inBlocks.isEmpty()) {
            return everywhere;
        }
        // A window of whole records may have positions of its own, so it is placed by its records.
        int ofRecord = blocks.ofRecord(window.firstRecord());
        boolean isPiece = blocks.isPiece(ofRecord);
        int first = isPiece ? blocks.at(window.from()) : ofRecord;
        int last = isPiece ? blocks.at(window.to() - 1) : blocks.ofRecord(window.endRecord() - 1);
        List<ApproximateTerm> scanned = new ArrayList<>(everywhere);
        for (InBlocks some : inBlocks) {
            int next = some.blocks().nextSetBit(first);
            if (next >= 0 && next <= last) {
                scanned.add(some.term());
            }
        }
        return scanned;
    }

    private void findSeeds(Source.IndexedText indexed) throws IOException {
        int minLength = task.plan().minLength(Access.AS_INDEX);
        Pieces pieces = piecesFor(minLength, terms);
        for (int next = 0; next < terms.size() && seeds.size() < MAX_LONGS; ) {
            resources.checkpoint().pass();
            List<Sought> sought = new ArrayList<>();
            List<Needle> needles = new ArrayList<>();
            for (; next < terms.size() && needles.size() < BATCH_PIECES; next++) {
                for (Piece piece : Objects.requireNonNullElse(pieces.of(terms.get(next)), List.<Piece>of())) {
                    seeded.set(next);
                    sought.add(new Sought(next, piece.offset()));
                    needles.add(Needle.ofPlain(source.field(), piece.letters()));
                }
            }
            if (!sought.isEmpty()) {
                lookUp(indexed, sought, needles);
            }
        }
        seeds.sortDistinct();
        explain(Access.AS_INDEX, seeded.cardinality(), terms, ", at " + Reasons.count(seeds.size(), "position"));
    }

    /** Adds the seeds of a batch. A term with a piece that is too common gets none. */
    private void lookUp(Source.IndexedText indexed, List<Sought> sought, List<Needle> needles) throws IOException {
        Spans hits = new Spans();
        IndexSearch search = new IndexSearch(
                indexed.index(), indexed.text(), resources.dispatcher(), ignoreCase, hits, resources.counters());
        int[] all = new int[needles.size()];
        Arrays.setAll(all, i -> i);
        for (int declined : search.run(needles, all, resources.checkpoint())) {
            seeded.clear(sought.get(declined).term());
        }
        int firstTerm = sought.getFirst().term();
        int[] counts = new int[sought.getLast().term() - firstTerm + 1];
        long maxSeeds = FEW_SEEDS + source.symbols() / SYMBOLS_PER_SEED;
        for (int i = 0; i < hits.size(); i++) {
            int term = sought.get(hits.term(i)).term();
            if (++counts[term - firstTerm] > maxSeeds) {
                seeded.clear(term);
            }
        }
        for (int i = 0; i < hits.size(); i++) {
            Sought piece = sought.get(hits.term(i));
            long lastStart = hits.position(i) - piece.offset() + slack;
            if (lastStart >= 0 && seeded.get(piece.term())) {
                seeds.add(lastStart, piece.term());
            }
        }
    }

    private void findBlocks(BlockIndex index, List<ApproximateTerm> rest) throws IOException {
        int minLength = task.plan().minLength(Access.BLOCK_INDEX);
        Pieces pieces = piecesFor(minLength, rest);

        for (ApproximateTerm term : rest) {
            resources.checkpoint().pass();
            List<Piece> ofTerm =
                    (long) inBlocks.size() * blocks.size() < Long.SIZE * MAX_LONGS ? pieces.of(term) : null;
            BitSet starts = ofTerm == null ? null : blocksWith(index, ofTerm);
            if (starts == null) {
                everywhere.add(term);
            } else {
                inBlocks.add(new InBlocks(term, starts));
            }
        }
        explain(Access.BLOCK_INDEX, inBlocks.size(), rest, "");
    }

    /** In a long record, a match may start some blocks before its intact piece does. */
    private @Nullable BitSet blocksWith(BlockIndex index, List<Piece> pieces) throws IOException {
        BitSet starts = new BitSet();
        for (Piece piece : pieces) {
            BitSet found = index.blocksWith(
                    Needle.ofPlain(source.field(), piece.letters()),
                    ignoreCase,
                    task.plan().blockNanos());
            if (found == null) {
                return null;
            }
            for (int block = found.nextSetBit(0); block >= 0; block = found.nextSetBit(block + 1)) {
                int earliest = blocks.isPiece(block)
                        ? Math.max(blocks.firstPiece(block), blocks.at(blocks.start(block) - piece.offset() - slack))
                        : block;
                starts.set(earliest, block + 1);
            }
        }
        return starts;
    }

    /**
     * Where T also accepts U, a piece has two spellings for each T, which is far too many. But most texts lack one of the two letters.
     * Finding that out takes a scan, so it pays only if it may save several.
     */
    private Pieces piecesFor(int minLength, List<ApproximateTerm> sought) throws IOException {
        int ambiguous = 0;
        for (ApproximateTerm term : sought) {
            ambiguous += term.acceptsDnaAndRna() && Pieces.length(term) >= minLength ? 1 : 0;
        }
        if (absent == null && ambiguous > 2) {
            absent = lacks('U') ? "U" : lacks('T') ? "T" : "";
            task.reasons()
                    .add(
                            absent.isEmpty()
                                    ? "a scan finds both T and U, so pieces are spelled with both"
                                    : "a scan finds no " + absent + ", so pieces are spelled without it");
        }
        return new Pieces(minLength, ignoreCase, absent == null ? "" : absent);
    }

    /** Tells whether no block that the search may read has a letter, in either case. */
    private boolean lacks(char letter) throws IOException {
        Needle needle = Needle.ofPlain(source.field(), new byte[] {(byte) letter});
        Engine engine = new PlainEngine(new int[] {0}, _ -> needle, new int[] {1}, true, resources.dispatcher());
        int end = blocks.endPiece(blocks.ofRecord(task.endRecord() - 1));
        for (int block = blocks.ofRecord(task.firstRecord()); block < end; block++) {
            resources.checkpoint().pass();
            resources.counters().blocks++;
            if (!engine.find(blocks.window(source.encoding(), block), new Counters())
                    .isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private void explain(Access index, int served, List<ApproximateTerm> sought, String result) {
        task.reasons()
                .add(index + " serves " + served + " of " + Reasons.count(sought.size(), "approximate pattern")
                        + " by exact pieces" + result
                        + (served < sought.size() ? "; the others' pieces are too short, common or ambiguous" : ""));
    }
}
