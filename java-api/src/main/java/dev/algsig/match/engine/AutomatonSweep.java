package dev.algsig.match.engine;

import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Scratch;
import dev.algsig.match.Algorithm;
import dev.algsig.match.set.Dictionary;
import dev.algsig.match.set.LeaderScan;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;

/** Decodes a chunk that fits the cache, and runs it through an automaton of all the patterns. */
final class AutomatonSweep implements Sweep {
    /**
     * An automaton for some of the patterns.
     *
     * @param patterns for each of the dictionary's patterns, its index in the query; they ascend
     * @param foldsUnicode whether text must go through {@link UnicodeCase#fold} first
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Part(Dictionary dictionary, int[] patterns, boolean foldsUnicode) {
        /** Folding shrinks a character to no less than two thirds. */
        int overlap() {
            return foldsUnicode ? 3 * (dictionary.overlap() + 1) / 2 : dictionary.overlap();
        }
    }

    private static final int CHUNK_BYTES = 192 << 10;

    private final List<Part> parts;
    private final int shift;
    private final Dispatcher dispatcher;
    private final int overlap;

    /** Takes one part, or two of which only the last folds. */
    AutomatonSweep(List<Part> parts, int shift, Dispatcher dispatcher) {
        this.parts = parts;
        this.shift = shift;
        this.dispatcher = dispatcher;
        overlap = Math.max(parts.getFirst().overlap(), parts.getLast().overlap());
    }

    @Override
    public int chunk() {
        return Math.max(CHUNK_BYTES >> shift, overlap);
    }

    @Override
    public int overlap() {
        return overlap;
    }

    @Override
    public boolean findsAll() {
        return true;
    }

    @Override
    public HitCursor scan(CasText text, long from, long to, Tally tally) {
        long bytes = (Math.min(text.length(), to + overlap) - from) << shift;
        return matchCopy(
                bytes, copy -> text.decode(dispatcher.kernels(Operation.DECODE, bytes), from, copy), from, to, tally);
    }

    @Override
    public HitCursor scanPlain(MemorySegment plain, long from, long to, Tally tally) {
        long bytes = Math.min(plain.byteSize(), (to + overlap) << shift) - (from << shift);
        MemorySegment symbols = plain.asSlice(from << shift, bytes);
        return parts.getLast().foldsUnicode()
                ? matchCopy(bytes, copy -> copy.copyFrom(symbols), from, to, tally)
                : match(symbols, from, to, tally);
    }

    private HitCursor matchCopy(long bytes, Consumer<MemorySegment> filler, long from, long to, Tally tally) {
        try (Scratch scratch = Scratch.borrow(bytes)) {
            MemorySegment copy = scratch.slice(0, bytes);
            filler.accept(copy);
            return match(copy, from, to, tally);
        }
    }

    private HitCursor match(MemorySegment symbols, long from, long to, Tally tally) {
        HitCursor first = match(parts.getFirst(), symbols, from, to, tally);
        return parts.size() == 1 ? first : new MergedHits(first, match(parts.getLast(), symbols, from, to, tally));
    }

    private HitCursor match(Part part, MemorySegment symbols, long from, long to, Tally tally) {
        Shrinkage shrinkage = new Shrinkage();
        MemorySegment text = part.foldsUnicode() ? UnicodeCase.fold(symbols, shift, shrinkage) : symbols;
        Hits leaders = new Hits();
        LeaderScan scan = new LeaderScan(part.dictionary(), (origin, offsets, found, count) -> {
            for (int i = 0; i < count && shrinkage.original(origin + offsets[i]) < to - from; i++) {
                leaders.add(origin + offsets[i], found[i]);
            }
            return true;
        });
        scan.scan(text, Math.min(to - from, text.byteSize() >> shift), dispatcher);
        tally.scanned(Algorithm.LINEAR, scan.backend(), to - from, to - from - 1);
        tally.automaton = true;
        tally.candidates += scan.candidates();
        return new LeaderHits(part, leaders, from, shrinkage);
    }
}
