package dev.algsig.engine.approximate;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Technique;
import dev.algsig.engine.Window;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Scratch;
import dev.algsig.query.Matching;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches of one leaf's approximate terms. Some terms have <em>seeds</em>, the places at which an index found a piece
 * of them, and are checked only there. For the others, the text is decoded step by step into the cache, and a kernel marks the
 * places to check.
 */
public final class ApproximateEngine implements Engine {
    private static final int WINDOW_SYMBOLS = 1 << 20;
    private static final int STEP_SYMBOLS = 64 << 10;

    /** A window with more spans than this is searched again in slices. */
    private static final int MAX_SPANS = 1 << 17;

    /** A byte costs the scalar kernels about this many times what it does in an exact search, so a backend pays that much sooner. */
    private static final int SCALAR_COST = 32;

    private final List<ApproximateTerm> terms;
    private final boolean edits;
    private final boolean iupac;

    /** How far a match's start or end may lie from where it would without insertions and deletions. */
    private final int slack;

    private final Spans seeds;
    private final Function<Window, List<ApproximateTerm>> scanned;
    private final Dispatcher dispatcher;
    private final Checkpoint checkpoint;

    /**
     * Prepares the search of one source.
     *
     * @param seeds in order, the last position at which each possible match could start, with its term's index in {@code terms}
     * @param scanned gives the terms for which a window must be scanned
     */
    public ApproximateEngine(
            List<ApproximateTerm> terms,
            Matching matching,
            Spans seeds,
            Function<Window, List<ApproximateTerm>> scanned,
            Dispatcher dispatcher,
            Checkpoint checkpoint) {
        this.terms = terms;
        this.seeds = seeds;
        this.scanned = scanned;
        this.dispatcher = dispatcher;
        this.checkpoint = checkpoint;
        edits = matching.kind() == Matching.Kind.EDITS;
        iupac = matching.iupac();
        slack = matching.maxShift();
    }

    @Override
    public int windowSymbols() {
        return WINDOW_SYMBOLS;
    }

    @Override
    public SpanCursor find(Window window, Counters counters) throws IOException {
        MeasuredSpans spans = new Slice(window, window.from(), window.to(), counters).search();
        return spans != null
                ? spans.cursor(window.from(), window.to())
                : new SlicedCursor(window, (from, to) -> new Slice(window, from, to, counters).search());
    }

    /** The search for the matches that start in {@code [from, to)}. */
    private final class Slice {
        private final Window window;
        private final long from;
        private final long to;
        private final Counters counters;
        private final Excerpts excerpts;
        private final MeasuredSpans spans = new MeasuredSpans();

        Slice(Window window, long from, long to, Counters counters) {
            this.window = window;
            this.from = from;
            this.to = to;
            this.counters = counters;
            excerpts = new Excerpts(window.text(), iupac, dispatcher);
        }

        /** Returns null if the spans are too many. */
        @Nullable
        MeasuredSpans search() throws IOException {
            checkSeeds();
            List<ApproximateTerm> sought = scanned.apply(window);
            if (!sought.isEmpty()) {
                scan(sought);
            }
            return overflows() ? null : spans.sorted();
        }

        private boolean overflows() {
            return spans.size() > MAX_SPANS && to - from > 1;
        }

        private Check checkOf(long firstStart, long endStart) {
            return edits
                    ? new EditCheck(window, firstStart, endStart, excerpts, spans, checkpoint)
                    : new MismatchCheck(window, firstStart, endStart, excerpts, spans);
        }

        private void checkSeeds() throws IOException {
            Check check = checkOf(from, to);
            for (int i = seeds.indexAt(from), end = seeds.indexAt(to + 2L * slack); i < end && !overflows(); i++) {
                ApproximateTerm term = terms.get(seeds.term(i));
                long lastEnd = seeds.position(i) + term.pattern().length();
                check(check, term, lastEnd - 2L * slack, lastEnd);
            }
        }

        private void check(Check check, ApproximateTerm term, long firstEnd, long lastEnd) throws IOException {
            for (long at = firstEnd; at <= lastEnd && !overflows(); at += Check.MAX_ENDS) {
                checkpoint.pass();
                check.addMatches(term, at, Math.min(lastEnd, at + Check.MAX_ENDS - 1));
            }
            counters.candidates++;
        }

        private void scan(List<ApproximateTerm> sought) throws IOException {
            int overlap = 0;
            for (ApproximateTerm term : sought) {
                overlap = Math.max(overlap, overlapOf(term));
            }
            long markBytes = ApproximatePattern.markBytes((long) STEP_SYMBOLS + overlap);
            long textBytes = Byte.SIZE * markBytes;
            try (Scratch scratch = Scratch.borrow(textBytes + markBytes)) {
                for (long at = from; at < to && !overflows(); at += STEP_SYMBOLS) {
                    long positions = Math.min(STEP_SYMBOLS, to - at);
                    MemorySegment step = scratch.slice(0, Math.min(positions + overlap, window.limit() - at));
                    Kernels kernels =
                            dispatcher.kernels(Operation.APPROXIMATE, SCALAR_COST * positions * sought.size());
                    excerpts.readStep(at, step, kernels);
                    Check check = checkOf(at, at + positions);
                    for (int i = 0; i < sought.size() && !overflows(); i++) {
                        checkpoint.pass();
                        ApproximateTerm term = sought.get(i);
                        MemorySegment text = step.asSlice(0, Math.min(step.byteSize(), positions + overlapOf(term)));
                        MemorySegment marks = scratch.slice(textBytes, ApproximatePattern.markBytes(text.byteSize()));
                        if (edits
                                ? kernels.markEdits(text, term.pattern(), marks)
                                : kernels.markMismatches(text, term.pattern(), marks)) {
                            checkMarks(
                                    check,
                                    term,
                                    marks,
                                    at + (edits ? 1 : term.pattern().length()));
                        }
                        counters.scanned(Technique.SCAN, kernels.name(), positions, positions - 1);
                    }
                }
            }
        }

        private int overlapOf(ApproximateTerm term) {
            return term.pattern().length() + slack - 1;
        }

        /** Checks the marks in clusters, since neighbours share most of the work. Mark 0 stands for the end {@code origin}. */
        private void checkMarks(Check check, ApproximateTerm term, MemorySegment marks, long origin)
                throws IOException {
            long first = -1;
            long last = -1;
            for (long at = 0; at < marks.byteSize(); at += Long.BYTES) {
                for (long word = Memory.i64(marks, at); word != 0; word &= word - 1) {
                    long end = origin + Byte.SIZE * at + Long.numberOfTrailingZeros(word);
                    if (first < 0) {
                        first = end;
                    } else if (end > last + 2L * slack + 2) {
                        check(check, term, first, last);
                        first = end;
                    }
                    last = end;
                }
            }
            check(check, term, first, last);
        }
    }
}
