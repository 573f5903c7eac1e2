package dev.algsig.engine.literal;

import dev.algsig.cas.CasCodec;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.function.LongPredicate;

/** {@link Technique#SHIFT} on a partial CAS, whose symbols are the n-grams' signatures already. */
final class PartialShiftFinder implements Finder {
    /** So many n-grams are compared before a candidate is worth decoding. */
    private static final int GRAMS_COMPARED = 8;

    private final Needle needle;
    private final CasCodec codec;
    private final int gram;
    private final ShiftTable table;

    PartialShiftFinder(Needle needle, CasCodec codec) {
        this.needle = needle;
        this.codec = codec;
        gram = codec.gram().orElseThrow();
        table = new ShiftTable(needle, gram);
    }

    @Override
    public void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink) {
        LinearCheck check = new LinearCheck(needle, new DecodingCursor(codec, cas), counters);
        int shift = needle.field().shift();
        int length = needle.length();
        int lastGram = needle.signature(length - gram, gram);
        long attempts = 0;
        long tried = from;
        for (long p = from; p < to; ) {
            attempts++;
            tried = p;
            int signature = Memory.symbol(cas, shift, p + length - 1);
            if (signature == lastGram && earlierGramsAgree(cas, p)) {
                counters.candidates++;
                if (check.matchesAt(p) && !sink.test(p)) {
                    break;
                }
            }
            p += table.shift(signature);
        }
        counters.scanned(Technique.SHIFT, "scalar", attempts, tried - from);
    }

    private boolean earlierGramsAgree(MemorySegment cas, long p) {
        int grams = needle.length() - gram;
        for (int offset = 0; offset < grams; offset += Math.ceilDiv(grams, GRAMS_COMPARED)) {
            if (Memory.symbol(cas, needle.field().shift(), p + offset + gram - 1) != needle.signature(offset, gram)) {
                return false;
            }
        }
        return true;
    }
}
