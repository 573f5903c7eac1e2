package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import java.lang.foreign.MemorySegment;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;

/** {@link Technique#LINEAR}: every position is a candidate. */
final class LinearFinder implements Finder {
    private final Needle needle;
    private final Function<MemorySegment, LongToIntFunction> symbols;

    /** {@code symbols} opens a reader of the plain symbols of an encoded text. */
    LinearFinder(Needle needle, Function<MemorySegment, LongToIntFunction> symbols) {
        this.needle = needle;
        this.symbols = symbols;
    }

    @Override
    public void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink) {
        LinearCheck check = new LinearCheck(needle, symbols.apply(cas), counters);
        long p = from;
        for (boolean more = true; more && p < to; p++) {
            more = !check.matchesAt(p) || sink.test(p);
        }
        counters.candidates += p - from;
        counters.scanned(Technique.LINEAR, "scalar", p - from, p - 1 - from);
    }
}
