package dev.algsig.search;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Window;
import dev.algsig.engine.approximate.ApproximateEngine;
import dev.algsig.engine.approximate.ApproximateTerm;
import dev.algsig.engine.approximate.Pieces;
import dev.algsig.engine.approximate.Pieces.Piece;
import dev.algsig.engine.literal.Needle;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.index.lookup.IndexSearch;
import dev.algsig.match.Query;
import dev.algsig.query.Leaf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the search for one leaf's approximate terms in one source, by looking up their exact {@link Pieces}. The AS-Index gives a
 * term seeds, which are the only places to check. Failing that, the block index gives it blocks to scan. The other terms are
 * scanned for everywhere.
 */
final class PieceSearch {
    /** The hits of this many pieces are held at once. */
    private static final int BATCH_PIECES = 1 << 14;

    /** Checking a seed costs as much as scanning this many symbols, but {@link #FEW_SEEDS} are never worth a scan. */
    private static final int SYMBOLS_PER_SEED = 2048;

    private static final int FEW_SEEDS = 256;
    private static final int FEW_BLOCK_LOOKUPS = 128;

    /** The longs that all seeds may take, and likewise all sets of blocks. The terms that come after that are scanned for. */
    private static final long MAX_LONGS = Math.clamp(Runtime.getRuntime().maxMemory() / 128, 1 << 20, 1 << 28);

    private record InBlocks(ApproximateTerm term, BitSet blocks) {}

    /** A piece, with the index of its term. */
    private record Sought(int term, int offset) {}

    private final Source source;
    private final Request request;
    private final List<ApproximateTerm> terms;
    private final boolean ignoreCase;
    private final int slack;
    private final Blocks blocks;

    private final Spans seeds = new Spans();
    private final BitSet seeded = new BitSet();
    private final List<InBlocks> inBlocks = new ArrayList<>();
    private final List<ApproximateTerm> everywhere = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();
    private @Nullable String absent;

    PieceSearch(Source source, Request request, Leaf leaf, List<ApproximateTerm> terms, boolean ignoreCase)
            throws IOException {
        this.source = source;
        this.request = request;
        this.terms = terms;
        this.ignoreCase = ignoreCase;
        slack = leaf.matching().maxShift();
        blocks = source.blocks();
        Source.IndexedText indexed = leaf.useIndex() ? source.asIndex() : null;
        if (indexed != null) {
            findSeeds(indexed);
        }
        List<ApproximateTerm> rest = new ArrayList<>();
        for (int i = seeded.nextClearBit(0); i < terms.size(); i = seeded.nextClearBit(i + 1)) {
            rest.add(terms.get(i));
        }
        BlockIndex index = leaf.useIndex() ? source.blockIndex() : null;
        if (index != null && !rest.isEmpty()) {
            findBlocks(index, rest);
        } else {
            everywhere.addAll(rest);
        }
        if (indexed == null && index == null) {
            reasons.add(leaf.useIndex() ? "there is no index" : "the query asks for no index");
        }
        request.counters().indexed |= everywhere.size() < terms.size();
    }

    /** Returns the seeds in the form that {@link ApproximateEngine} takes. */
    Spans seeds() {
        return seeds;
    }

    /** Returns the number of terms that have no seeds, and are scanned for in some blocks or all. */
    int scannedTerms() {
        return inBlocks.size() + everywhere.size();
    }

    List<String> reasons() {
        return reasons;
    }

    /** Returns the blocks in which a match may start, or null for all. */
    @Nullable
    BitSet blocks() {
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
    List<ApproximateTerm> scannedIn(Window window) {
        if (inBlocks.isEmpty()) {
            return everywhere;
        }
        // An unpacked block of whole records has positions of its own.
        int ofRecord = blocks.ofRecord(window.firstRecord());
        boolean unpacked = source.form() == Source.Form.PACKED && !blocks.isPiece(ofRecord);
        int first = unpacked ? ofRecord : blocks.at(window.from());
        int last = unpacked ? ofRecord : blocks.at(window.to() - 1);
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
        int minLength = indexed.index().sampling().minPattern();
        Pieces pieces = piecesFor(minLength, terms);
        for (int next = 0; next < terms.size() && seeds.size() < MAX_LONGS; ) {
            request.pass();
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
        explain("the AS-Index", seeded.cardinality(), terms, minLength, ", at " + Plan.count(seeds.size(), "position"));
    }

    /** Adds the seeds of a batch. A term with a piece that is too common gets none. */
    private void lookUp(Source.IndexedText indexed, List<Sought> sought, List<Needle> needles) throws IOException {
        Spans hits = new Spans();
        IndexSearch search = new IndexSearch(
                indexed.index(), indexed.text(), request.dispatcher(), ignoreCase, hits, request.counters());
        int[] all = new int[needles.size()];
        Arrays.setAll(all, i -> i);
        for (int declined : search.run(needles, all, request)) {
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
        int minLength = index.layout().sampling().minPattern();
        Pieces pieces = piecesFor(minLength, rest);
        long lookups = 0;
        for (ApproximateTerm term : rest) {
            request.pass();
            List<Piece> ofTerm =
                    (long) inBlocks.size() * blocks.size() < Long.SIZE * MAX_LONGS ? pieces.of(term) : null;
            lookups += ofTerm == null ? 0 : ofTerm.size();
            BitSet starts = ofTerm != null
                            && (lookups <= FEW_BLOCK_LOOKUPS
                                    || ofTerm.size() * Costs.BLOCK_LOOKUP < blocks.size() * Costs.block(source))
                    ? blocksWith(index, ofTerm)
                    : null;
            if (starts == null) {
                everywhere.add(term);
            } else {
                inBlocks.add(new InBlocks(term, starts));
            }
        }
        explain("the block index", inBlocks.size(), rest, minLength, "");
    }

    /** In a long record, a match may start some blocks before its intact piece does. */
    private @Nullable BitSet blocksWith(BlockIndex index, List<Piece> pieces) throws IOException {
        BitSet starts = new BitSet();
        for (Piece piece : pieces) {
            BitSet found =
                    index.blocksWith(Needle.ofPlain(source.field(), piece.letters()), ignoreCase, Costs.block(source));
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
            absent = lacks("U") ? "U" : lacks("T") ? "T" : "";
            reasons.add(
                    absent.isEmpty()
                            ? "a scan finds both T and U, so pieces are spelled with both"
                            : "a scan finds no " + absent + ", so pieces are spelled without it");
        }
        return new Pieces(minLength, ignoreCase, absent == null ? "" : absent);
    }

    /** Tells whether none of the records that the search may select has a letter. */
    private boolean lacks(String letter) throws IOException {
        PreparedQuery query = PreparedQuery.of(
                Query.builder().pattern(letter).ignoreCase(true).build());
        Counters counters = new Counters();
        Request scan = new Request(
                query, request.options(), request.dispatcher(), request.threads(), counters, request.startNanos());
        try (RecordCursor records = new RecordCursor(source, scan)) {
            return !records.hasNext();
        } finally {
            request.counters().blocks += counters.blocks;
        }
    }

    private void explain(String index, int served, List<ApproximateTerm> sought, int minLength, String result) {
        int longest = 0;
        for (ApproximateTerm term : sought) {
            longest = Math.max(longest, Pieces.length(term));
        }
        reasons.add(
                longest < minLength
                        ? index + " needs exact pieces of " + minLength + " symbols, and the errors may leave only "
                                + longest
                        : index + " serves " + served + " of " + Plan.count(sought.size(), "approximate pattern")
                                + " by exact pieces" + result
                                + (served < sought.size()
                                        ? "; the others' pieces are too short, common or ambiguous"
                                        : ""));
    }
}
