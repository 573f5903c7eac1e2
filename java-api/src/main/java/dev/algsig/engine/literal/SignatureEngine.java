package dev.algsig.engine.literal;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Window;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import java.io.IOException;
import java.util.function.IntFunction;

/** Scans a CAS for each term in turn, by its signatures. It decodes neither the text nor the terms. */
public final class SignatureEngine implements Engine {
    private static final int WINDOW_SYMBOLS = 1 << 20;

    private final int[] terms;
    private final int[] lengths;
    private final Finder[] finders;
    private final int longest;

    /** The number of spans in the last window, as a guess at the next. Threads may race to set it. */
    private int lastCount;

    /**
     * Prepares to find some terms.
     *
     * @param needles gives each of {@code terms} as the text spells it
     * @param lengths the length of every term of the query
     */
    public SignatureEngine(int[] terms, IntFunction<Needle> needles, int[] lengths, Dispatcher dispatcher) {
        this.terms = terms;
        this.lengths = lengths;
        finders = new Finder[terms.length];
        int max = 1;
        for (int i = 0; i < terms.length; i++) {
            finders[i] = Finders.full(needles.apply(terms[i]), dispatcher, null, Finders.ANY_GRAM);
            max = Math.max(max, lengths[terms[i]]);
        }
        longest = max;
    }

    @Override
    public int windowSymbols() {
        return WINDOW_SYMBOLS / terms.length;
    }

    @Override
    public SpanCursor find(Window window, Counters counters) throws IOException {
        CasText cas = requireNonNull(window.text().cas(window.from(), window.reach(longest)));
        Spans spans = new Spans(lastCount);
        for (int i = 0; i < terms.length; i++) {
            int term = terms[i];
            long to = Math.min(window.to(), cas.length() - lengths[term] + 1);
            if (window.from() < to) {
                finders[i].findAll(cas.symbols(), window.from(), to, counters, spans, term);
            }
        }
        lastCount = spans.size();
        if (terms.length > 1) {
            spans.sort();
        }
        return spans.cursor(lengths, window.from(), window.to());
    }
}
