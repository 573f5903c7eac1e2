package dev.algsig.match.engine;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.Query;
import dev.algsig.match.set.Dictionary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for each stretch of text that a query meets, among index lookups, a signature scan for each pattern, and an
 * automaton. Thread-safe.
 *
 * <p>A plan lasts as long as its query, and builds the automaton at most once. It cannot know how much text will come,
 * so it goes without until that has cost as much as building would.
 */
public final class QueryPlan {
    // Rough costs in nanoseconds. Only their ratios matter.
    private static final double LOOKUP = 500;
    private static final double SCAN_SETUP = 1000;
    private static final double SIMD_SCAN_PER_BYTE = 0.05;
    private static final double SCALAR_SCAN_PER_BYTE = 0.4;
    private static final double TRANSCODE_IN_SCANS = 4;
    private static final double PREFILTERED_PER_SYMBOL = 0.2;
    private static final double DFA_PER_SYMBOL = 1;
    private static final double COMPACT_PER_SYMBOL = 6;
    private static final double BUILD_SETUP = 50_000;
    private static final double BUILD_PER_SYMBOL = 100;

    /** About so many symbols of patterns still give a DFA that stays in the cache. */
    private static final int DFA_SYMBOLS = 20_000;

    /** So many lookups are too quick to be worth weighing. */
    private static final int FEW_LOOKUPS = 1024;

    /** Signature scans hold every hit of a chunk, so they must not be able to find more than this. */
    private static final long MOST_CHUNK_HITS = 1 << 22;

    private static final int FEW_SCANS = 4;

    private record Key(LogTables field, boolean ignoreCase) {}

    /** No plan refers to its query, or it would never be dropped. */
    private static final Map<Query, Map<Key, QueryPlan>> PLANS = Collections.synchronizedMap(new WeakHashMap<>());

    private final LogTables field;
    private final boolean ignoreCase;
    private final boolean mayDecode;
    private final @Nullable Spellings spellings;
    private final boolean foldsUnicode;
    private final int patterns;
    private final long patternSymbols;
    private @Nullable List<AutomatonSweep.Part> automata;
    private double forgone;

    private QueryPlan(List<Needle> given, Key key, boolean encoded) {
        field = key.field();
        ignoreCase = key.ignoreCase();
        mayDecode = ignoreCase || !encoded;
        boolean varies = ignoreCase && given.stream().anyMatch(Spellings::vary);
        spellings = varies ? Spellings.of(given) : null;
        foldsUnicode = varies && spellings == null;
        patterns = needles(given).size();
        patternSymbols = needles(given).stream().mapToLong(Needle::length).sum();
    }

    /** Returns the plan for a query's needles, or null if there is nothing to choose: that allocates nothing. */
    public static @Nullable QueryPlan of(Query query, List<Needle> needles, boolean ignoreCase) {
        if (needles.isEmpty() || (needles.size() == 1 && !(ignoreCase && Spellings.vary(needles.getFirst())))) {
            return null;
        }
        return PLANS.computeIfAbsent(query, _ -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        new Key(needles.getFirst().field(), ignoreCase),
                        key -> new QueryPlan(needles, key, query.isEncoded()));
    }

    /** Returns what to search for in place of the query's needles. The other methods take this list. */
    public List<Needle> needles(List<Needle> given) {
        return spellings == null ? given : spellings.needles();
    }

    /** Returns the query's pattern that a needle stands for. */
    public int owner(int needle) {
        return spellings == null ? needle : spellings.owners()[needle];
    }

    /** Tells whether to ask the index of so many symbols, rather than leave every pattern to the {@link #sweep}. */
    public boolean usesIndex(List<Needle> needles, int minPattern, long symbols, Dispatcher dispatcher) {
        if (foldsUnicode) {
            return false;
        }
        int tooShort = 0;
        for (Needle needle : needles) {
            tooShort += needle.length() < minPattern ? 1 : 0;
        }
        if (tooShort == patterns) {
            return false;
        }
        if (tooShort == 0 && patterns <= FEW_LOOKUPS) {
            return true;
        }
        Costs costs = new Costs(symbols, dispatcher, false);
        double lookups = patterns <= FEW_LOOKUPS ? 0 : LOOKUP * (patterns - tooShort);
        return !prefersAutomaton(lookups + costs.scans(tooShort, 0), costs.automaton());
    }

    /**
     * Plans the pass that finds some of the needles.
     *
     * @param scans the signature scans for those needles
     * @param symbols the length of the text
     * @param plain whether the text is plain rather than encoded
     */
    public Sweep sweep(List<Needle> needles, Scanner scans, long symbols, boolean plain, Dispatcher dispatcher) {
        if (!foldsUnicode) {
            Costs costs = new Costs(symbols, dispatcher, plain);
            double scanning = costs.scans(scans.patterns(), plain ? 1 : scans.decodes() ? 2 : 0);
            boolean floods = scans.patterns() > FEW_SCANS
                    && scans.patterns() * Math.min(symbols, scans.chunk()) > MOST_CHUNK_HITS;
            if (!prefersAutomaton(floods ? Double.POSITIVE_INFINITY : scanning, costs.automaton())) {
                return new SignatureSweep(scans);
            }
        }
        return new AutomatonSweep(automata(needles), field.shift(), dispatcher);
    }

    private synchronized boolean prefersAutomaton(double without, double with) {
        if (!mayDecode || without <= with) {
            return false;
        }
        forgone += without - with;
        return automata != null || forgone >= BUILD_SETUP + BUILD_PER_SYMBOL * patternSymbols;
    }

    private synchronized List<AutomatonSweep.Part> automata(List<Needle> needles) {
        if (automata == null) {
            automata = foldsUnicode
                    ? QueryAutomata.folding(needles, field.shift())
                    : QueryAutomata.of(needles, field.shift(), ignoreCase);
        }
        return automata;
    }

    /** What the passes over one text would cost. */
    private final class Costs {
        private final long symbols;
        private final boolean plain;
        private final boolean simd;
        private final double scan;

        Costs(long symbols, Dispatcher dispatcher, boolean plain) {
            this.symbols = symbols;
            this.plain = plain;
            // To ask would start a backend, which plain text does not need if it goes through the automaton.
            simd = !plain && !dispatcher.isScalar(Operation.SCAN, symbols);
            scan = (simd ? SIMD_SCAN_PER_BYTE : SCALAR_SCAN_PER_BYTE) * (symbols << field.shift());
        }

        double scans(int count, int transcodings) {
            return count * (SCAN_SETUP + scan) + transcodings * TRANSCODE_IN_SCANS * scan;
        }

        double automaton() {
            boolean prefiltered = simd && field.shift() == 0 && patterns <= Dictionary.MOST_PREFILTERED;
            double step = patternSymbols <= DFA_SYMBOLS ? DFA_PER_SYMBOL : COMPACT_PER_SYMBOL;
            return scans(0, plain ? 0 : 1) + symbols * (prefiltered ? PREFILTERED_PER_SYMBOL : step);
        }
    }
}
