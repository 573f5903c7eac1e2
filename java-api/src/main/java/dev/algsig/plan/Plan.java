package dev.algsig.plan;

import static java.util.Objects.requireNonNull;

import dev.algsig.index.Sampling;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import dev.algsig.term.LiteralSet;
import dev.algsig.term.Terms;
import dev.algsig.text.AsciiCase;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The choices for searching one source: which index, if any, finds some literals, and which engine scans for the rest. Exact terms and
 * the pieces of approximate ones go through the same choice.
 *
 * <p>A plan looks at sizes and costs alone, and reads nothing. An index may still decline a literal that turns out to be too common.
 * Whoever carries the plan out then asks again, for the next best access.
 */
public final class Plan {
    /**
     * Literals that an index might look up.
     *
     * @param lookups gives the number of lookups that an index would make, given the length of the shortest literal that it serves
     * @param terms the number of terms that would otherwise be scanned for
     * @param set the terms' set, if its automaton could find them all in one pass
     */
    public record Demand(
            IntUnaryOperator lookups, int terms, @Nullable LiteralSet set, boolean usesIndex) {}

    /** The engines for exact terms. */
    public enum Scan {
        SIGNATURES("a scan of the signatures, without decoding"),
        PLAIN("a probe of the rarest bytes"),
        DECODED("a probe of the rarest bytes, on decoded text, since case is ignored"),
        AUTOMATON("one automaton, which costs less than a scan for each"),
        FOLDING_AUTOMATON("one automaton, on text whose case is folded");

        private final String words;

        Scan(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** So many lookups are too quick to be worth weighing against a scan. */
    private static final int FEW_LOOKUPS = 1024;

    private static final int FEW_BLOCK_LOOKUPS = 16;

    /** Without an automaton each term takes a scan of its own, so more lookups are sure to pay. */
    private static final int FEW_PIECE_LOOKUPS = 128;

    /** Scanning term by term holds all the spans of a window at once, so few terms may be able to match at one position. */
    private static final int MAX_NESTED_TERMS = 20;

    private static final int MAX_SCANNED_TERMS = 4096;

    /** The AS-Index checks a term's occurrences in the whole source, so a part as small as this is quicker to scan. */
    private static final int NARROW_SYMBOLS = 64 << 10;

    private final Source source;
    private final Encoding encoding;
    private final Dispatcher dispatcher;
    private final Reasons reasons;
    private final boolean isNarrow;

    /** Plans the search of so many of a source's records. */
    public Plan(Source source, Encoding encoding, int records, Dispatcher dispatcher, Reasons reasons) {
        this.source = source;
        this.encoding = encoding;
        this.dispatcher = dispatcher;
        this.reasons = reasons;
        isNarrow =
                records < source.records() && (double) records / source.records() * source.symbols() <= NARROW_SYMBOLS;
    }

    /** Returns the first access, from {@code best} on, that the source has and that pays for a demand. */
    public Access choose(Demand demand, Access best) {
        if (!demand.usesIndex()) {
            reasons.add("the query asks for no index");
            return Access.SCAN;
        }
        if (best == Access.AS_INDEX && !isNarrow && source.asIndex() != null && pays(Access.AS_INDEX, demand)) {
            return Access.AS_INDEX;
        }
        if (source.blockIndex() == null) {
            reasons.add(source.asIndex() == null ? "there is no index" : "there is no block index");
            return Access.SCAN;
        }
        return pays(Access.BLOCK_INDEX, demand) ? Access.BLOCK_INDEX : Access.SCAN;
    }

    /** Returns the length of the shortest literal that one of the source's indexes serves. */
    public int minLength(Access index) {
        Sampling sampling = index == Access.AS_INDEX
                ? requireNonNull(source.asIndex()).index().sampling()
                : requireNonNull(source.blockIndex()).layout().sampling();
        return sampling.minPattern();
    }

    private boolean pays(Access index, Demand demand) {
        int lookups = demand.lookups().applyAsInt(minLength(index));
        if (lookups == 0) {
            reasons.add(index + " needs " + minLength(index) + " exact symbols in a row, and no pattern has so many");
            return false;
        }
        boolean pays = index == Access.AS_INDEX ? positionsPay(lookups, demand) : blocksPay(lookups, demand);
        if (!pays) {
            reasons.add("so many lookups in " + index + " would cost more than a scan");
        }
        return pays;
    }

    /** Lookups are wasted if the terms that are too short for them need an automaton anyway, or if the source is small. */
    private boolean positionsPay(int lookups, Demand demand) {
        LiteralSet set = demand.set();
        if (set == null || set.isEncoded() || (lookups == demand.terms() && lookups <= FEW_LOOKUPS)) {
            return true;
        }
        Costs costs = costs(source.symbols());
        double lookingUp = demand.terms() <= FEW_LOOKUPS ? 0 : Costs.LOOKUP * lookups;
        return !set.automatonPays(lookingUp + costs.scans(demand.terms() - lookups, false) - costs.automaton(set));
    }

    private boolean blocksPay(int lookups, Demand demand) {
        if (lookups <= (demand.set() == null ? FEW_PIECE_LOOKUPS : FEW_BLOCK_LOOKUPS)) {
            return true;
        }
        Costs costs = costs(source.symbols());
        LiteralSet set = demand.set();
        double scanning =
                set == null ? costs.scans(demand.terms(), false) : costs.scans(1, false) + costs.automaton(set);
        return lookups * Costs.BLOCK_LOOKUP < costs.reading() + scanning;
    }

    /** Returns what it costs to search a block, which limits the effort that an index should make to rule one out. */
    public double blockNanos() {
        return Costs.block(encoding);
    }

    /** Returns the cheapest engine for those of a set's terms that no index has located, on so much text. */
    public Scan scan(LiteralSet set, int[] rest, Terms terms, long symbols) {
        if (set.folding() == LiteralSet.Folding.UNICODE) {
            return Scan.FOLDING_AUTOMATON;
        }
        if (set.terms().length > 1 && !(set.isEncoded() && encoding.isCas())) {
            Costs costs = costs(symbols);
            if (set.automatonPays(costs.scans(rest.length, decodes(set)) - costs.automaton(set))
                    || mayFlood(rest, terms)) {
                return Scan.AUTOMATON;
            }
        }
        return decodes(set) ? Scan.DECODED : encoding.isCas() ? Scan.SIGNATURES : Scan.PLAIN;
    }

    /** Returns what the CPU would take for such a scan, which a device might spare it. */
    public double scanNanos(LiteralSet set, int terms, long symbols) {
        Costs costs = costs(symbols);
        return Math.min(costs.scans(terms, decodes(set)), costs.automaton(set));
    }

    /** Signatures differ by case. But where the text has letters of one case only, the terms can be put in that case. */
    private boolean decodes(LiteralSet set) {
        return encoding.isCas() && set.folding() != LiteralSet.Folding.NONE && source.letters() == AsciiCase.BOTH;
    }

    /** Terms that match at the same position differ in length, or are duplicates. */
    private static boolean mayFlood(int[] rest, Terms terms) {
        if (rest.length <= MAX_NESTED_TERMS || rest.length > MAX_SCANNED_TERMS) {
            return rest.length > MAX_SCANNED_TERMS;
        }
        Set<Integer> lengths = new HashSet<>();
        Set<ByteBuffer> distinct = new HashSet<>();
        for (int term : rest) {
            lengths.add(terms.lengths()[term]);
            distinct.add(ByteBuffer.wrap(terms.needles().get(term).plain()));
        }
        return lengths.size() + rest.length - distinct.size() > MAX_NESTED_TERMS;
    }

    private Costs costs(long symbols) {
        return new Costs(source, encoding, symbols, dispatcher);
    }
}
