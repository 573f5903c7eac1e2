package dev.algsig.index.build;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.BlockIndexLayout;
import dev.algsig.index.Capitals;
import dev.algsig.index.GramHasher;
import dev.algsig.index.Minimizers;
import dev.algsig.index.Sampling;
import dev.algsig.index.TextBlock;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Scratch;
import dev.algsig.text.AsciiCase;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Working memory in which one thread finds the distinct n-grams of blocks, with the signature kernels. */
final class BlockGrams implements AutoCloseable {
    private static final int DROPPED_BITS = Integer.SIZE - BlockIndexLayout.MAX_BUCKET_BITS;
    private static final int MAX_BYTES = TextBlock.MAX_BYTES + 2 * BlockIndexLayout.REACH;

    private final int shift;
    private final Sampling sampling;
    private final boolean marksCapitals;
    private final Dispatcher dispatcher;
    private final GramHasher hasher;
    private final Minimizers minimizers;
    private final Scratch scratch = Scratch.borrow(5L * MAX_BYTES);
    private final int[] hashes = new int[MAX_BYTES];

    /** The top bits of the hashes of the last block's n-grams, each once. */
    final int[] keys = new int[MAX_BYTES + 1];

    /** A bit for each key that the current block has had. */
    private final long[] seen = new long[1 << (BlockIndexLayout.MAX_BUCKET_BITS - 6)];

    private int size;

    BlockGrams(LogTables field, Sampling sampling, boolean marksCapitals, Dispatcher dispatcher) {
        this.marksCapitals = marksCapitals;
        this.sampling = sampling;
        this.dispatcher = dispatcher;
        shift = field.shift();
        hasher = GramHasher.of(field, sampling.gram());
        minimizers = Minimizers.unranked(sampling.window());
    }

    /** Fills {@link #keys}, and returns their number. {@code next} is needed only if the block continues in it. */
    int collect(TextBlock block, @Nullable TextBlock next) {
        byte[] text =
                block.continues() ? withReach(block.text(), requireNonNull(next).text()) : block.text();
        MemorySegment folded = fold(text);
        int grams = (int) (folded.byteSize() >> shift) - sampling.gram() + 1;
        size = 0;
        if (grams < sampling.window()) {
            return 0;
        }
        hasher.hash(
                dispatcher.kernels(Operation.SIGN_GRAMS, folded.byteSize()),
                folded,
                scratch.slice(MAX_BYTES, 4L * MAX_BYTES),
                hashes);
        if (marksCapitals) {
            Capitals.mark(text, shift, sampling.gram(), hashes, grams);
        }
        if (sampling.window() > 1) {
            addMinimizers(grams);
        } else if (block.isPiece()) {
            add(hashes, grams);
        } else {
            add(hashes, dropCrossing(block.ends()));
        }
        for (int i = 0; i < size; i++) {
            seen[keys[i] >>> 6] = 0;
        }
        return size;
    }

    private byte[] withReach(byte[] piece, byte[] following) {
        int more = Math.min(following.length, (BlockIndexLayout.REACH - 1) << shift);
        byte[] both = Arrays.copyOf(piece, piece.length + more);
        System.arraycopy(following, 0, both, piece.length, more);
        return both;
    }

    private MemorySegment fold(byte[] text) {
        MemorySegment folded = scratch.slice(0, text.length);
        MemorySegment.copy(text, 0, folded, JAVA_BYTE, 0, text.length);
        AsciiCase.fold(folded, shift);
        return folded;
    }

    /** Closes up the hashes of the n-grams that lie within a record, since no match has any other. Returns their number. */
    private int dropCrossing(int[] ends) {
        int kept = 0;
        int start = 0;
        for (int end : ends) {
            int grams = (end >> shift) - start - sampling.gram() + 1;
            if (grams > 0) {
                System.arraycopy(hashes, start, hashes, kept, grams);
                kept += grams;
            }
            start = end >> shift;
        }
        return kept;
    }

    private void addMinimizers(int grams) {
        int[] some = new int[Minimizers.MAX_GRAMS];
        int[] work = new int[some.length];
        int[] picks = new int[some.length];
        for (int first = 0; first + sampling.window() <= grams; first += some.length - sampling.window() + 1) {
            int count = Math.min(some.length, grams - first);
            System.arraycopy(hashes, first, some, 0, count);
            int picked = minimizers.pick(some, count, work, picks);
            for (int i = 0; i < picked; i++) {
                picks[i] = some[picks[i]];
            }
            add(picks, picked);
        }
    }

    /** Whether an n-gram is new is a coin toss, so this loop has no branch on it. */
    private void add(int[] some, int to) {
        long[] bits = seen;
        int[] found = keys;
        int count = size;
        for (int i = 0; i < to; i++) {
            int key = some[i] >>> DROPPED_BITS;
            int index = (key >>> 6) & (bits.length - 1);
            long word = bits[index];
            bits[index] = word | 1L << key;
            found[count] = key;
            count += (int) (~word >>> key) & 1;
        }
        size = count;
    }

    @Override
    public void close() {
        scratch.close();
    }
}
