package dev.algsig.engine.literal;

import dev.algsig.cas.CasCodec;
import dev.algsig.engine.Technique;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Picks and prepares the algorithm for a pattern. */
public final class Finders {
    /** Leaves the size of the shift-based search's n-grams to the planner. */
    public static final int ANY_GRAM = 0;

    /** From this many bytes on, sampling beats a SIMD scan, because it skips most cache lines. */
    private static final int SAMPLE_BEATS_SIMD = 144;

    private static final int SAMPLE_BEATS_SCALAR = 12;
    private static final int SHIFT_BEATS_SCALAR = 8;
    private static final long TYPICAL_SCAN = 1 << 16;

    private Finders() {}

    /** Returns a finder for a full CAS. Without a technique, it picks one. */
    public static Finder full(Needle needle, Dispatcher dispatcher, @Nullable Technique technique, int gram) {
        if (gram > needle.length()) {
            throw new IllegalArgumentException(
                    "a pattern of " + needle.length() + " symbols has no " + gram + "-grams");
        }
        return switch (technique != null ? technique : choose(needle, dispatcher)) {
            case SCAN -> new ProbeFinder(needle, dispatcher);
            case SHIFT -> new ShiftFinder(needle, gram == ANY_GRAM ? chooseGram(needle) : gram);
            case SAMPLE -> new SampleFinder(needle);
            case LINEAR -> new LinearFinder(needle, cas -> new CasText(needle.field(), cas)::plain);
        };
    }

    public static Finder partial(Needle needle, CasCodec codec, @Nullable Technique technique, int gram) {
        int own = codec.gram().orElseThrow();
        if (gram != ANY_GRAM && gram != own) {
            throw new IllegalArgumentException("a partial CAS of size " + own + " holds no " + gram + "-grams");
        }
        if (technique == Technique.SCAN || technique == Technique.SAMPLE) {
            throw new IllegalArgumentException(technique + " needs a full CAS, not a partial one");
        }
        return technique == Technique.LINEAR || needle.length() < own
                ? new LinearFinder(needle, cas -> new DecodingCursor(codec, cas))
                : new PartialShiftFinder(needle, codec);
    }

    private static Technique choose(Needle needle, Dispatcher dispatcher) {
        int length = needle.length();
        if (length << needle.field().shift() >= SAMPLE_BEATS_SIMD) {
            return Technique.SAMPLE;
        }
        if (length < SHIFT_BEATS_SCALAR || !dispatcher.isScalar(Operation.SCAN, TYPICAL_SCAN)) {
            return Technique.SCAN;
        }
        return length < SAMPLE_BEATS_SCALAR ? Technique.SHIFT : Technique.SAMPLE;
    }

    /** Returns the least n for which the pattern's alphabet has far more n-grams than the pattern: 2 for text, 4 for DNA. */
    private static int chooseGram(Needle needle) {
        BitSet alphabet = new BitSet();
        for (int j = 0; j < needle.length(); j++) {
            alphabet.set(needle.signature(j, 1));
        }
        int letters = Math.max(2, alphabet.cardinality());
        long wanted = Math.min(needle.field().order(), 4L * needle.length());
        int gram = 1;
        for (long grams = letters; grams < wanted && gram < needle.length() / 2; grams *= letters) {
            gram++;
        }
        return gram;
    }
}
