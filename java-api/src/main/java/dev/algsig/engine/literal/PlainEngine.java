package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Technique;
import dev.algsig.engine.Window;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;

/**
 * Searches plain text for each term in turn, with the kernel that probes a term's rarest bytes. It serves files, batches and
 * unpacked blocks. It also serves a CAS in which case is ignored, by decoding it, because signatures differ by case.
 */
public final class PlainEngine implements Engine {
    private static final int WINDOW_SYMBOLS = 1 << 20;
    private static final int MIN_STARTS = 1 << 8;
    private static final int MAX_STARTS = 1 << 14;

    /** The probes are chosen anew after this many symbols, which is too seldom to cost and lets a short search go without. */
    private static final int TUNING_INTERVAL = 4 << 20;

    private static final int MIN_TUNED_BYTES = 16 << 10;

    private final int[] terms;
    private final int[] lengths;
    private final Needle[] needles;

    /** Threads may race to replace one with a tuned copy. That is harmless, since all are immutable and match alike. */
    private final PlainPattern[] heads;

    private final boolean ignoreCase;
    private final Dispatcher dispatcher;
    private final int longest;

    /**
     * Prepares to find some terms.
     *
     * @param lengths the length of every term of the query
     * @param ignoreCase whether ASCII letters match in either case
     */
    public PlainEngine(
            int[] terms, IntFunction<Needle> needles, int[] lengths, boolean ignoreCase, Dispatcher dispatcher) {
        this.terms = terms;
        this.lengths = lengths;
        this.ignoreCase = ignoreCase;
        this.dispatcher = dispatcher;
        this.needles = new Needle[terms.length];
        heads = new PlainPattern[terms.length];
        int max = 1;
        for (int i = 0; i < terms.length; i++) {
            Needle needle = needles.apply(terms[i]);
            this.needles[i] = ignoreCase ? needle.inCase(false) : needle;
            heads[i] = needle.head(ignoreCase);
            max = Math.max(max, needle.length());
        }
        longest = max;
    }

    @Override
    public int windowSymbols() {
        return WINDOW_SYMBOLS / terms.length;
    }

    @Override
    public SpanCursor find(Window window, Counters counters) throws IOException {
        Spans spans = new Spans();
        window.forEachPlain(longest, dispatcher, (plain, origin, positions) -> {
            for (int i = 0; i < terms.length; i++) {
                find(i, plain, origin, positions, spans, counters);
            }
        });
        if (terms.length > 1) {
            spans.sort();
        }
        return spans.cursor(lengths, window.from(), window.to());
    }

    private void find(int index, MemorySegment plain, long origin, long positions, Spans spans, Counters counters) {
        Needle needle = needles[index];
        if (origin % TUNING_INTERVAL + positions >= TUNING_INTERVAL && plain.byteSize() >= MIN_TUNED_BYTES) {
            heads[index] = heads[index].tunedTo(plain);
        }
        PlainPattern head = heads[index];
        int shift = needle.field().shift();
        long lastByte = Math.min(positions - 1, (plain.byteSize() >> shift) - needle.length()) << shift;
        LongPredicate rest = head.length() == needle.length() << shift ? null : restCheck(needle, plain, counters);
        Kernels kernels = dispatcher.kernels(Operation.FIND, positions << shift);
        int[] starts = new int[MIN_STARTS];
        for (long at = 0; at <= lastByte; ) {
            int found = kernels.find(plain.asSlice(at, lastByte - at + head.length()), head, starts);
            for (int i = 0; i < found; i++) {
                long start = at + starts[i];
                // Among 16-bit symbols, an odd offset is the middle of one.
                if ((start & shift) == 0 && (rest == null || rest.test(start >> shift))) {
                    spans.add(origin + (start >> shift), terms[index]);
                }
            }
            counters.candidates += found;
            if (found < starts.length) {
                break;
            }
            at += starts[found - 1] + 1;
            starts = found < MAX_STARTS ? new int[4 * found] : starts;
        }
        counters.scanned(Technique.SCAN, kernels.name(), positions, positions - 1);
    }

    /** Returns the check of a term that is longer than the kernel compares. It stays linear however the candidates overlap. */
    private LongPredicate restCheck(Needle needle, MemorySegment plain, Counters counters) {
        int shift = needle.field().shift();
        LongToIntFunction symbols = ignoreCase
                ? at -> AsciiCase.lower(Memory.symbol(plain, shift, at))
                : at -> Memory.symbol(plain, shift, at);
        return new LinearCheck(needle, symbols, counters)::matchesAt;
    }
}
