package dev.algsig.vector;

import static dev.algsig.vector.Lanes.WIDTH;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/**
 * Encodes or decodes, in either field and either form, by chaining passes over each {@link Span}.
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
    private static final int FULL_SPAN = 64 << 10;

    /** A partial CAS takes several passes, between which its span should stay in the first-level cache. */
    private static final int PARTIAL_SPAN = 8 << 10;

    private final LogTables field;
    private final boolean encoding;
    private final int symbol;
    private final int lag;

    /** Between plain symbols and the full CAS. */
    private final Pass plainPass;

    /** Between the full CAS and the partial one. */
    private final Pass partialPass;

    private Transcoder(LogTables field, boolean encoding, int gram) {
        this.field = field;
        this.encoding = encoding;
        symbol = 1 << field.shift();
        lag = gram * symbol;
        int rotation = field.phase(1L + field.order() - field.phase(gram));
        plainPass = Pass.of(field, new Pass.Stages(encoding ? 0 : symbol, !encoding, 1, 0, encoding));
        partialPass = Pass.of(field, new Pass.Stages(encoding ? lag : 0, encoding, rotation, lag, false));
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
        long history = WIDTH + (long) Math.ceilDiv(lag, WIDTH) * WIDTH;
        long termsStart = history + PARTIAL_SPAN + WIDTH;
        long padded = termsStart + PARTIAL_SPAN + 2L * WIDTH;
        try (Scratch scratch = Scratch.borrow(padded + 4L * WIDTH)) {
            MemorySegment memory = scratch.memory();
            int record = 0;
            for (long from = 0, to; from < size; from = to) {
                boolean inside = from > 0 && from < size - WIDTH;
                to = inside
                        ? Math.min(size - WIDTH, from + (lag == 0 ? FULL_SPAN : PARTIAL_SPAN))
                        : Math.min(size, from + WIDTH);
                record = recordAt(records, record, from);
                long before = from - records[record];
                int depth = carry != 0 ? Span.DEEP : (int) Math.min(before, Span.DEEP);
                Span span = new Span(records, record, from, to, depth, field.phase(phase + (before >> field.shift())));
                Window sums = new Window(memory, history - from);
                Window terms = new Window(memory, termsStart - from);
                int previous = from == 0 ? carry : symbolBefore(encoding ? output : input, from);
                if (inside) {
                    passes(span, new Window(input, 0), sums, terms, new Window(output, 0), previous);
                } else {
                    // Vectors that would reach before the data or beyond it work on a padded copy.
                    Memory.setSymbol(memory, field.shift(), padded / symbol - 1, previous);
                    MemorySegment.copy(input, from, memory, padded, to - from);
                    Window result = new Window(memory, padded + 2L * WIDTH - from);
                    passes(span, new Window(memory, padded - from), sums, terms, result, previous);
                    MemorySegment.copy(memory, result.origin() + from, output, from, to - from);
                }
                if (lag != 0) {
                    MemorySegment.copy(memory, to - from, memory, 0, history);
                }
            }
        }
    }

    private static int recordAt(long[] records, int record, long offset) {
        while (records[record + 1] <= offset) {
            record++;
        }
        return record;
    }

    /** For a partial CAS, {@code sums} receives the full one, after as much of it as earlier spans have passed on. */
    private void passes(Span span, Window input, Window sums, Window terms, Window output, int carry) {
        if (lag == 0) {
            plainPass.run(span, input, output, carry);
        } else if (encoding) {
            plainPass.run(span, input, sums, symbolBefore(sums.memory(), sums.origin() + span.from()));
            partialPass.run(span, sums, output, 0);
        } else {
            partialPass.run(span, input, terms, 0);
            LaggedSum.run(span, terms, sums, lag);
            plainPass.run(span, sums, output, 0);
        }
    }

    private int symbolBefore(MemorySegment memory, long offset) {
        return Memory.symbol(memory, field.shift(), (offset >> field.shift()) - 1);
    }
}
