package dev.algsig.plan;

import dev.algsig.engine.set.Dictionary;
import dev.algsig.index.TextBlock;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import dev.algsig.term.LiteralSet;

/** Rough costs, in nanoseconds, of the ways to search some text of one source. Only their ratios matter. */
public final class Costs {
    /** The part of a lookup that a device can take over. Hashing the pattern and reading the directory stay with the CPU. */
    public static final double JOIN_AND_CHECK = 200;

    static final double LOOKUP = 500;
    static final double BLOCK_LOOKUP = 20_000;

    private static final double SCAN_SETUP = 1000;
    private static final double SIMD_SCAN_PER_BYTE = 0.05;
    private static final double SCALAR_SCAN_PER_BYTE = 0.4;
    private static final double DECODING_IN_SCANS = 4;
    private static final double PREFILTERED_PER_SYMBOL = 0.2;
    private static final double DFA_PER_SYMBOL = 1;
    private static final double COMPACT_PER_SYMBOL = 6;

    /** Terms of up to about this many symbols in all give a DFA that stays in the cache. */
    private static final int DFA_SYMBOLS = 20_000;

    private final Source source;
    private final Encoding encoding;
    private final long symbols;
    private final boolean simd;
    private final double scan;

    Costs(Source source, Encoding encoding, long symbols, Dispatcher dispatcher) {
        this.source = source;
        this.encoding = encoding;
        this.symbols = symbols;
        simd = !dispatcher.isScalar(encoding.isCas() ? Operation.SCAN : Operation.FIND, symbols);
        scan = (simd ? SIMD_SCAN_PER_BYTE : SCALAR_SCAN_PER_BYTE)
                * (symbols << source.field().shift());
    }

    /** Returns the cost of reading one block and searching it for a term. */
    static double block(Encoding encoding) {
        return SCAN_SETUP + TextBlock.MAX_BYTES * (SIMD_SCAN_PER_BYTE + encoding.nanosPerByte());
    }

    /** Returns the cost of getting at the text, which any engine pays once. */
    double reading() {
        return encoding.nanosPerByte() * (symbols << source.field().shift());
    }

    /** Returns the cost of a scan for each of some terms. */
    double scans(int terms, boolean decodes) {
        return terms * (SCAN_SETUP + scan) + (decodes ? DECODING_IN_SCANS * scan : 0);
    }

    /** Returns the cost of one pass of a set's automaton. */
    double automaton(LiteralSet set) {
        boolean prefiltered = simd && source.field().shift() == 0 && set.terms().length <= Dictionary.MAX_PREFILTERED;
        double step = prefiltered
                ? PREFILTERED_PER_SYMBOL
                : set.symbols() <= DFA_SYMBOLS ? DFA_PER_SYMBOL : COMPACT_PER_SYMBOL;
        return scans(0, encoding.isCas()) + symbols * step;
    }
}
