package dev.algsig.term;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.engine.literal.Needle;
import dev.algsig.engine.set.Dictionary;
import dev.algsig.text.Shrinkage;
import dev.algsig.text.UnicodeCase;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Those of a query's terms that can be sought in the same way, and their automaton once it has been built. Thread-safe. */
public final class LiteralSet {
    /** The letters whose case is ignored. */
    public enum Folding {
        NONE,
        ASCII,
        UNICODE
    }

    private static final double BUILD_SETUP_NANOS = 50_000;
    private static final double BUILD_NANOS_PER_SYMBOL = 100;

    private final List<Needle> needles;
    private final Folding folding;
    private final boolean encoded;
    private final boolean usesIndex;
    private int[] terms = new int[1];
    private int size;
    private long symbols;
    private @Nullable Dictionary automaton;
    private double lostNanos;

    /** Starts an empty set over the needles of all the query's terms. */
    LiteralSet(List<Needle> needles, Folding folding, boolean encoded, boolean usesIndex) {
        this.needles = needles;
        this.folding = folding;
        this.encoded = encoded;
        this.usesIndex = usesIndex;
    }

    void add(int term) {
        if (size == terms.length) {
            terms = Arrays.copyOf(terms, 2 * size);
        }
        terms[size++] = term;
        symbols += needles.get(term).length();
    }

    /** Ends the adding. Only then is the set shared. */
    void finish() {
        terms = size == terms.length ? terms : Arrays.copyOf(terms, size);
    }

    public int[] terms() {
        return terms;
    }

    /** Returns the total length of the terms. */
    public long symbols() {
        return symbols;
    }

    public Folding folding() {
        return folding;
    }

    /** Tells whether the terms were given as CAS, and so should not be decoded to search one. */
    public boolean isEncoded() {
        return encoded;
    }

    public boolean usesIndex() {
        return usesIndex;
    }

    /**
     * Tells whether to use the automaton for work on which it would save this much time.
     *
     * <p>Building the automaton is expensive, and the amount of text still to come is unknown. So we go without it until the time
     * lost that way equals the cost of building it.
     */
    public synchronized boolean automatonPays(double savedNanos) {
        if (savedNanos <= 0) {
            return false;
        }
        lostNanos += savedNanos;
        return automaton != null || lostNanos >= BUILD_SETUP_NANOS + BUILD_NANOS_PER_SYMBOL * symbols;
    }

    public synchronized Dictionary automaton() {
        if (automaton == null) {
            int shift = needles.getFirst().field().shift();
            List<byte[]> patterns = new ArrayList<>(terms.length);
            for (int term : terms) {
                byte[] plain = needles.get(term).plain();
                patterns.add(
                        folding != Folding.UNICODE
                                ? plain
                                : UnicodeCase.fold(MemorySegment.ofArray(plain.clone()), shift, new Shrinkage())
                                        .toArray(JAVA_BYTE));
            }
            automaton = new Dictionary(patterns, shift, folding != Folding.NONE);
        }
        return automaton;
    }
}
