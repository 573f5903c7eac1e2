package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import dev.algsig.kernel.CasText;
import java.lang.foreign.MemorySegment;
import java.util.function.LongPredicate;

/** {@link Technique#SHIFT} on a full CAS, where an n-gram's signature takes two loads and a division. */
final class ShiftFinder implements Finder {
    private final Needle needle;
    private final int gram;
    private final ShiftTable table;

    ShiftFinder(Needle needle, int gram) {
        this.needle = needle;
        this.gram = gram;
        table = new ShiftTable(needle, gram);
    }

    @Override
    public void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink) {
        CasText text = new CasText(needle.field(), cas);
        ExactCheck check = new ExactCheck(needle, text, false, counters);
        int length = needle.length();
        int lastGram = needle.signature(length - gram, gram);
        long attempts = 0;
        long tried = from;
        for (long p = from; p < to; ) {
            attempts++;
            tried = p;
            int signature = text.signature(p + length - gram, gram);
            if (signature == lastGram
                    && text.signature(p, length) == needle.sum(length)
                    && check.matchesAt(p)
                    && !sink.test(p)) {
                break;
            }
            p += table.shift(signature);
        }
        counters.scanned(Technique.SHIFT, "scalar", attempts, tried - from);
    }
}
