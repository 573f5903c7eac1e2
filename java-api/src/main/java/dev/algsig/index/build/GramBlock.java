package dev.algsig.index.build;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.GramHasher;
import dev.algsig.index.Minimizers;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Scratch;
import dev.algsig.text.AsciiCase;
import java.lang.foreign.MemorySegment;

/** Working memory in which one thread decodes, folds and hashes a block of a segment's n-grams. */
final class GramBlock implements AutoCloseable {
    static final int CAPACITY = Minimizers.MAX_GRAMS / 2;

    private static final int ROOM = 2 * (CAPACITY + Kernels.MAX_SIGNED_GRAM);

    final int[] hashes = new int[CAPACITY];

    private final CasText text;
    private final int gram;
    private final Dispatcher dispatcher;
    private final GramHasher hasher;
    private final Scratch scratch = Scratch.borrow(2 * ROOM + 4 * CAPACITY);
    private MemorySegment folded = MemorySegment.NULL;

    GramBlock(CasText text, int gram, Dispatcher dispatcher) {
        this.text = text;
        this.gram = gram;
        this.dispatcher = dispatcher;
        hasher = GramHasher.of(text.field(), gram);
    }

    /** Fills {@link #hashes} for so many n-grams from a position on. */
    void load(long position, int count) {
        long bytes = (long) (count + gram - 1) << text.field().shift();
        folded = scratch.slice(0, bytes);
        text.decode(dispatcher.kernels(Operation.DECODE, bytes), position, folded);
        AsciiCase.fold(folded, text.field().shift());
        hasher.hash(
                dispatcher.kernels(Operation.SIGN_GRAMS, bytes), folded, scratch.slice(2 * ROOM, 4 * CAPACITY), hashes);
    }

    /** Returns the CAS of the folded block, which lies at this position, without what came before it. */
    CasText foldedCas(long position) {
        LogTables field = text.field();
        MemorySegment cas = scratch.slice(ROOM, folded.byteSize());
        dispatcher.kernels(Operation.ENCODE, cas.byteSize()).encode(field, folded, cas, field.phase(position), 0);
        return new CasText(field, cas);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
