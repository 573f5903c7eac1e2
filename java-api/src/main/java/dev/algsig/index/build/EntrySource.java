package dev.algsig.index.build;

import dev.algsig.index.Minimizers;
import dev.algsig.index.Sampling;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import java.util.Arrays;

/** Produces a segment's index entries in order of position, in chunks that threads can take separately. */
final class EntrySource {
    /** The number of windows in a chunk. */
    static final int CHUNK = 1 << 18;

    /**
     * The entries of one chunk. Their symbols lack the folded CAS of all earlier chunks, whose {@code carry}s sum to it.
     */
    static final class Chunk {
        int[] hashes = new int[0];
        int[] positions = new int[0];
        byte[] symbols = new byte[0];
        int size;
        int carry;

        private void add(int[] blockHashes, int[] picks, int count, long origin, CasText folded) {
            for (int i = 0; i < count; i++) {
                hashes[size + i] = blockHashes[picks[i]];
                positions[size + i] = (int) origin + picks[i];
                symbols[size + i] = (byte) (folded.sum(picks[i]) ^ carry);
            }
            size += count;
        }

        private void reserve(int more, int blocksLeft) {
            if (size + more > hashes.length) {
                int capacity = size + more + (more + more / 8) * blocksLeft;
                hashes = Arrays.copyOf(hashes, capacity);
                positions = Arrays.copyOf(positions, capacity);
                symbols = Arrays.copyOf(symbols, capacity);
            }
        }
    }

    private final CasText text;
    private final Sampling sampling;
    private final Minimizers minimizers;
    private final Dispatcher dispatcher;
    private final long windows;

    EntrySource(CasText text, Sampling sampling, byte[] ranks, Dispatcher dispatcher) {
        this.text = text;
        this.sampling = sampling;
        this.dispatcher = dispatcher;
        minimizers = new Minimizers(sampling.window(), ranks);
        windows = Math.max(0, text.length() - sampling.minPattern() + 1);
    }

    int chunks() {
        return (int) Math.ceilDiv(windows, CHUNK);
    }

    /** Returns roughly how many entries there will be. */
    long estimate() {
        return 2 * windows / (sampling.window() + 1);
    }

    Chunk chunk(int index) {
        Chunk chunk = new Chunk();
        int[] work = new int[GramBlock.CAPACITY];
        int[] picks = new int[GramBlock.CAPACITY];
        int step = GramBlock.CAPACITY - sampling.window();
        long end = Math.min(windows, (index + 1L) * CHUNK);
        try (GramBlock block = new GramBlock(text, sampling.gram(), dispatcher)) {
            for (long first = (long) index * CHUNK; first < end; first += step) {
                // The block starts one window early. That window's pick was the last one of the block before.
                long origin = Math.max(0, first - 1);
                long last = Math.min(end, first + step) - 1;
                int grams = (int) (last - origin) + sampling.window();
                block.load(origin, grams);
                int picked = withoutLeftOut(
                        block.hashes, picks, first == 0 ? 0 : 1, minimizers.pick(block.hashes, grams, work, picks));
                CasText folded = block.foldedCas(origin);
                chunk.reserve(picked, (int) ((end - first - 1) / step));
                chunk.add(block.hashes, picks, picked, origin, folded);
                chunk.carry ^= folded.sum(last - origin);
            }
        }
        return chunk;
    }

    /** Moves those of the picks in {@code [from, to)} that the index holds to the array's front, and returns their number. */
    private int withoutLeftOut(int[] hashes, int[] picks, int from, int to) {
        int kept = 0;
        for (int i = from; i < to; i++) {
            int pick = picks[i];
            picks[kept] = pick;
            kept += minimizers.kept(hashes[pick]);
        }
        return kept;
    }
}
