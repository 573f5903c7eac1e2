package dev.algsig.kernel;

import static dev.algsig.kernel.Memory.isOffHeap;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets kernels that take only off-heap memory accept any segment. Off-heap arguments pass straight through; heap ones
 * go through a scratch block small enough to stay in the cache. The exception is {@link #find}, whose text is
 * usually a {@code byte[]}: the kernels must take that too.
 */
public final class OffHeapStaging implements Kernels {
    private static final int BLOCK = 64 << 10;

    private final Kernels kernels;

    public OffHeapStaging(Kernels kernels) {
        this.kernels = kernels;
    }

    @Override
    public String name() {
        return kernels.name();
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        if (isOffHeap(plain) && isOffHeap(cas)) {
            kernels.encode(field, plain, cas, phase, carry);
        } else {
            inPieces(field, plain, cas, cas, phase, carry, kernels::encode);
        }
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        if (isOffHeap(cas) && isOffHeap(plain)) {
            kernels.decode(field, cas, plain, phase, carry);
        } else {
            inPieces(field, cas, plain, cas, phase, carry, kernels::decode);
        }
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        inGroups(plain, cas, offsets, (in, out, group) -> kernels.encodeBatch(field, gram, in, out, group));
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        inGroups(cas, plain, offsets, (in, out, group) -> kernels.decodeBatch(field, gram, in, out, group));
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        if (isOffHeap(plain) && isOffHeap(signatures)) {
            kernels.signGrams(field, plain, gram, coordinates, signatures);
            return;
        }
        int overlap = (gram - 1) << field.shift();
        int step = BLOCK / MAX_COORDINATES;
        long column = plain.byteSize() - overlap;
        try (Scratch scratch = Scratch.borrow(2 * BLOCK)) {
            for (long at = 0; at < column; at += step) {
                long bytes = Math.min(step, column - at);
                MemorySegment out = scratch.slice(BLOCK, bytes * coordinates);
                kernels.signGrams(field, staged(plain.asSlice(at, bytes + overlap), scratch), gram, coordinates, out);
                for (int j = 0; j < coordinates; j++) {
                    MemorySegment.copy(out, j * bytes, signatures, j * column + at, bytes);
                }
            }
        }
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        if (isOffHeap(data) && isOffHeap(signatures)) {
            kernels.signPages(field, data, pageBytes, exponents, signatures);
            return;
        }
        int signatureBytes = exponents.length << field.shift();
        int step = pageBytes * Math.max(1, BLOCK / Math.max(pageBytes, signatureBytes));
        // The largest page fills two blocks.
        try (Scratch scratch = Scratch.borrow(3 * BLOCK)) {
            for (long at = 0; at < data.byteSize(); at += step) {
                long bytes = Math.min(step, data.byteSize() - at);
                MemorySegment out = scratch.slice(2 * BLOCK, Math.ceilDiv(bytes, pageBytes) * signatureBytes);
                kernels.signPages(field, staged(data.asSlice(at, bytes), scratch), pageBytes, exponents, out);
                MemorySegment.copy(out, 0, signatures, at / pageBytes * signatureBytes, out.byteSize());
            }
        }
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        if (isOffHeap(cas)) {
            return kernels.scan(field, cas, phase, probes, candidates);
        }
        int shift = field.shift();
        long overlap = (long) probes.far() << shift;
        long step = Math.max(BLOCK, overlap);
        int[] inBlock = new int[(int) Math.min(candidates.length, cas.byteSize() >> shift)];
        int found = 0;
        try (Scratch scratch = Scratch.borrow(step + overlap)) {
            for (long at = 0; at + overlap < cas.byteSize() && found < candidates.length; at += step) {
                MemorySegment block = staged(cas.asSlice(at, Math.min(step + overlap, cas.byteSize() - at)), scratch);
                int first = (int) (at >> shift);
                int count = kernels.scan(field, block, field.phase((long) phase + first), probes, inBlock);
                for (int i = 0; i < count && found < candidates.length; i++) {
                    candidates[found++] = first + inBlock[i];
                }
            }
        }
        return found;
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        return isOffHeap(text) || Memory.isByteArray(text)
                ? kernels.find(text, pattern, starts)
                : findInCopies(kernels, text, pattern, starts);
    }

    /** Runs {@link Kernels#find} on off-heap copies of the text's pieces. */
    public static int findInCopies(Kernels kernels, MemorySegment text, PlainPattern pattern, int[] starts) {
        try (Scratch scratch = Scratch.borrow(BLOCK + PlainPattern.MAX_BYTES)) {
            return PiecewiseFind.run(
                    text,
                    pattern,
                    starts,
                    BLOCK,
                    (piece, _, inPiece) -> kernels.find(staged(piece, scratch), pattern, inPiece));
        }
    }

    @Override
    public void toBaseSets(MemorySegment text) {
        if (isOffHeap(text)) {
            kernels.toBaseSets(text);
            return;
        }
        try (Scratch scratch = Scratch.borrow(text.byteSize())) {
            MemorySegment copy = staged(text, scratch);
            kernels.toBaseSets(copy);
            text.copyFrom(copy);
        }
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return mark(text, marks, (in, out) -> kernels.markMismatches(in, pattern, out));
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return mark(text, marks, (in, out) -> kernels.markEdits(in, pattern, out));
    }

    private static boolean mark(
            MemorySegment text, MemorySegment marks, BiPredicate<MemorySegment, MemorySegment> kernel) {
        if (isOffHeap(text) && isOffHeap(marks)) {
            return kernel.test(text, marks);
        }
        try (Scratch scratch = Scratch.borrow(text.byteSize() + marks.byteSize())) {
            MemorySegment result = scratch.slice(text.byteSize(), marks.byteSize());
            boolean marked = kernel.test(staged(text, scratch), result);
            marks.copyFrom(result);
            return marked;
        }
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        if (isOffHeap(positions) && isOffHeap(symbols)) {
            kernels.join(field, positions, symbols, joins);
            return;
        }
        try (Scratch first = Scratch.borrow(positions.byteSize());
                Scratch second = Scratch.borrow(symbols.byteSize())) {
            kernels.join(field, staged(positions, first), staged(symbols, second), joins);
        }
    }

    @Override
    public @Nullable Prefilter prefilter() {
        return kernels.prefilter();
    }

    private interface PieceKernel {
        void run(LogTables field, MemorySegment in, MemorySegment out, int phase, int carry);
    }

    private interface BatchKernel {
        void run(MemorySegment in, MemorySegment out, long[] offsets);
    }

    /** {@code cas} is whichever of the input and the output is encoded, and so supplies the carries. */
    private static void inPieces(
            LogTables field,
            MemorySegment in,
            MemorySegment out,
            MemorySegment cas,
            int phase,
            int carry,
            PieceKernel kernel) {
        int shift = field.shift();
        try (Scratch scratch = Scratch.borrow(2 * BLOCK)) {
            for (long at = 0; at < in.byteSize(); at += BLOCK) {
                long bytes = Math.min(BLOCK, in.byteSize() - at);
                MemorySegment result = scratch.slice(BLOCK, bytes);
                kernel.run(
                        field,
                        staged(in.asSlice(at, bytes), scratch),
                        result,
                        field.phase(phase + (at >> shift)),
                        carry);
                MemorySegment.copy(result, 0, out, at, bytes);
                carry = Memory.symbol(cas, shift, ((at + bytes) >> shift) - 1);
            }
        }
    }

    /** Stages as many whole records at a time as fill a block, or one that is larger. */
    private static void inGroups(MemorySegment in, MemorySegment out, long[] offsets, BatchKernel kernel) {
        if (isOffHeap(in) && isOffHeap(out)) {
            kernel.run(in, out, offsets);
            return;
        }
        int first = 0;
        while (first + 1 < offsets.length) {
            long at = offsets[first];
            int end = first + 1;
            while (end + 1 < offsets.length && offsets[end + 1] - at <= BLOCK) {
                end++;
            }
            long[] group = Arrays.copyOfRange(offsets, first, end + 1);
            Arrays.setAll(group, i -> group[i] - at);
            long bytes = offsets[end] - at;
            try (Scratch scratch = Scratch.borrow(2 * bytes)) {
                MemorySegment result = scratch.slice(bytes, bytes);
                kernel.run(staged(in.asSlice(at, bytes), scratch), result, group);
                MemorySegment.copy(result, 0, out, at, bytes);
            }
            first = end;
        }
    }

    private static MemorySegment staged(MemorySegment input, Scratch scratch) {
        return isOffHeap(input) ? input : scratch.slice(0, input.byteSize()).copyFrom(input);
    }
}
