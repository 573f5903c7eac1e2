package dev.algsig.vector;

import static dev.algsig.vector.Lanes.WIDTH;
import static dev.algsig.vector.Steps.PACKED;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/**
 * Encodes or decodes, in either field and either form, by chaining three passes over each group of {@link Steps}.
 *
 * <pre>
 * plain r    multiply by α^i, then sum with lag 1        full c
 * full c     difference with lag 1, then divide by α^i   plain r
 * full c     difference with lag n, divide by α^(i-n)    partial e
 * partial e  multiply by α^(i-n), then sum with lag n    full c
 * </pre>
 *
 * A record's last vector runs over into the next record, whose own vectors overwrite that later.
 */
final class Transcoder {
    private static final int GROUP = Steps.CAPACITY * WIDTH;

    private final LogTables field;
    private final boolean encoding;
    private final int gram;
    private final int symbol;
    private final PowerTable up;
    private final PowerTable down;

    private Transcoder(LogTables field, boolean encoding, int gram) {
        this.field = field;
        this.encoding = encoding;
        this.gram = gram;
        symbol = 1 << field.shift();
        up = PowerTable.ascending(field);
        down = PowerTable.descending(field);
    }

    static Transcoder encoding(LogTables field, int gram) {
        return new Transcoder(field, true, gram);
    }

    static Transcoder decoding(LogTables field, int gram) {
        return new Transcoder(field, false, gram);
    }

    /** Transcodes the records. The phase and the carry apply to the first, and are zero for a partial CAS. */
    void run(MemorySegment input, MemorySegment output, long[] records, int phase, int carry) {
        long size = input.byteSize();
        int history = WIDTH + (gram * symbol + WIDTH - 1) / WIDTH * WIDTH;
        try (Scratch scratch = Scratch.borrow(history + 2L * GROUP + 5L * WIDTH)) {
            Window sums = new Window(scratch.memory(), history, PACKED);
            Window terms = new Window(scratch.memory(), history + GROUP, PACKED);
            Steps steps = new Steps(field, records, carry == 0 ? 0 : Steps.DEEP, phase);
            long padded = history + 2L * GROUP + WIDTH;
            MemorySegment memory = scratch.memory();
            Memory.setSymbol(memory, field.shift(), history / symbol - 1, carry);

            for (long at = 0; at < size; at = steps.position()) {
                // Vectors that would reach before the data or beyond it work on a padded copy.
                if (at < symbol || at > size - WIDTH) {
                    long bytes = Math.min(2L * WIDTH - 1, size - at);
                    steps.fill(Math.min(at + WIDTH, size));
                    int before = at == 0 ? carry : Memory.symbol(input, field.shift(), at / symbol - 1);
                    Memory.setSymbol(memory, field.shift(), padded / symbol - 1, before);
                    MemorySegment.copy(input, at, memory, padded, bytes);
                    Window result = new Window(memory, padded + 2L * WIDTH, steps.offsets);
                    passes(steps, new Window(memory, padded, steps.offsets), sums, terms, result);
                    MemorySegment.copy(memory, result.origin(), output, at, bytes);
                } else {
                    steps.fill(size - WIDTH + 1);
                    Window result = new Window(output, at, steps.offsets);
                    passes(steps, new Window(input, at, steps.offsets), sums, terms, result);
                }
                if (gram != Kernels.FULL) {
                    MemorySegment.copy(memory, (long) steps.count * WIDTH, memory, 0, history);
                } else if (encoding && steps.position() < size) {
                    int last = Memory.symbol(output, field.shift(), steps.position() / symbol - 1);
                    Memory.setSymbol(memory, field.shift(), history / symbol - 1, last);
                }
            }
        }
    }

    /** {@code sums} receives the full CAS, and is preceded by as much of it as earlier groups have to pass on. */
    private void passes(Steps steps, Window input, Window sums, Window terms, Window output) {
        int lag = gram * symbol;
        int lagPhase = field.phase(1L + field.order() - field.phase(gram));
        if (encoding) {
            up.multiply(steps, input, terms, 1);
            int carry = Memory.symbol(sums.memory(), field.shift(), sums.origin() / symbol - 1);
            if (gram == Kernels.FULL) {
                PrefixSum.adjacent(steps, terms, output, field.bits(), carry);
            } else {
                PrefixSum.adjacent(steps, terms, sums, field.bits(), carry);
                Difference.lagged(steps, sums, terms, lag);
                down.multiply(steps, terms, terms, lagPhase);
                Difference.restoreHeads(steps, sums, terms, output, lag);
            }
        } else {
            if (gram == Kernels.FULL) {
                Difference.lagged(steps, input, terms, symbol);
            } else {
                up.multiply(steps, input, terms, lagPhase);
                Difference.restoreHeads(steps, input, terms, terms, lag);
                PrefixSum.lagged(steps, terms, sums, lag);
                Difference.lagged(steps, sums, terms, symbol);
            }
            down.multiply(steps, terms, output, 1);
        }
    }
}
