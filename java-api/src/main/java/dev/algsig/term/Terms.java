package dev.algsig.term;

import dev.algsig.engine.literal.Needle;
import dev.algsig.field.table.LogTables;
import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.query.Matching;
import dev.algsig.query.Strands;
import dev.algsig.text.Spellings;
import dev.algsig.text.Unicode;
import dev.algsig.text.UnicodeCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A query as the engines see it, for one field and one kind of record. Thread-safe.
 *
 * <p>Each pattern becomes one or more <em>terms</em>: itself, its reverse complement, and their spellings if case is ignored.
 * Terms are numbered in the order of their patterns, and engines report spans by term. Terms that can be sought in the same way
 * form a {@link LiteralSet}, whichever leaves they come from, so an {@code and} of many words still takes one pass.
 */
public final class Terms {
    /** Numbers the terms of a leaf that is being compiled. They must be added in the order of their patterns, forward strand first. */
    interface Numbering {
        /** Adds a term for the pattern with this index in its leaf, and returns the term's number. */
        int add(Needle needle, int pattern, boolean reverse);
    }

    private static final BitSet NO_RECORDS = new BitSet(0);
    private static final int MAX_SPELLINGS = 16;
    private static final int MAX_ADDED_BYTES = 1 << 20;

    private final Clause root;
    private final LogTables field;
    private final boolean sequences;
    private final List<Needle> needles = new ArrayList<>(1);
    private final List<LiteralSet> sets = new ArrayList<>(1);
    private final List<RegexLeaf> expressions = new ArrayList<>(0);
    private final List<ApproximateLeaf> approximations = new ArrayList<>(0);
    private final Extent[] extents;
    private final boolean[] reported;
    private final boolean disjunction;
    private final boolean selectsWithoutMatch;

    private volatile @Nullable Object derived;

    // By term. A pattern's number is complemented for the reverse strand.
    private int[] lengths = new int[1];
    private int[] patterns = new int[1];
    private int[] leaves = new int[1];

    // These change only while the constructor lists the terms.
    private int leafCount;
    private int patternCount;
    private long addedBytes;
    private int longest;
    private boolean unconditional = true;

    Terms(Clause root, LogTables field, boolean sequences) {
        this.root = root;
        this.field = field;
        this.sequences = sequences;
        extents = new Extent[root.leaves()];
        reported = new boolean[root.leaves()];
        root.forEachLeaf(true, this::addLeaf);
        for (int i = 0; i < sets.size(); i++) {
            sets.get(i).finish();
        }
        boolean mayMatchEmpty = !expressions.isEmpty() && expressions.stream().anyMatch(RegexLeaf::mayMatchEmpty);
        disjunction = root.isDisjunction() && !mayMatchEmpty;
        selectsWithoutMatch = !disjunction
                && root.evaluate(0, (_, _) -> NO_RECORDS, 1, Clause.Bound.SURELY)
                        .get(0);
    }

    private void addLeaf(Leaf leaf, boolean isReported) {
        extents[leafCount] = leaf.extent();
        reported[leafCount] = isReported;
        unconditional &= isReported && leaf.extent() == Extent.ANYWHERE;
        if (leaf.matching().kind() == Matching.Kind.EXACT) {
            addLiterals(leaf);
        } else {
            addInexact(leaf);
        }
        leafCount++;
    }

    private void addInexact(Leaf leaf) {
        Numbering numbering =
                (needle, pattern, reverse) -> add(needle, reverse ? ~(patternCount + pattern) : patternCount + pattern);
        if (leaf.matching().kind() == Matching.Kind.REGEX) {
            expressions.add(new RegexLeaf(leaf, leafCount, field, leaf.ignoresCase(sequences), numbering));
        } else {
            approximations.add(new ApproximateLeaf(leaf, field, leaf.ignoresCase(sequences), numbering));
        }
        patternCount += leaf.patterns().size();
    }

    private void addLiterals(Leaf leaf) {
        for (int i = 0; i < leaf.patterns().size(); i++, patternCount++) {
            Literal pattern = leaf.patterns().get(i);
            if (leaf.bothStrands()) {
                addSpellings(leaf, new Literal(pattern.bytes(), true), patternCount);
                for (Literal complement : Strands.reverseComplements(pattern)) {
                    addSpellings(leaf, complement, ~patternCount);
                }
            } else {
                addSpellings(leaf, pattern, patternCount);
            }
        }
    }

    /** A pattern with too many spellings stays one term, and the text is folded to meet it. */
    private void addSpellings(Leaf leaf, Literal literal, int pattern) {
        byte[] symbols = literal.symbols(field.bits());
        Needle needle = leaf.encoded() ? Needle.ofEncoded(field, symbols) : Needle.ofPlain(field, symbols);
        boolean ignoreCase = leaf.ignoresCase(sequences);
        String text = ignoreCase && !UnicodeCase.isAscii(needle.plain(), field.shift())
                ? UnicodeCase.text(needle.plain(), field.shift())
                : null;
        if (text == null) {
            add(needle, pattern, setFor(ignoreCase ? LiteralSet.Folding.ASCII : LiteralSet.Folding.NONE, leaf));
            return;
        }
        List<String> spellings =
                Spellings.of(text, Math.clamp(1 + (MAX_ADDED_BYTES - addedBytes) / symbols.length, 1, MAX_SPELLINGS));
        if (spellings.isEmpty()) {
            add(needle, pattern, setFor(LiteralSet.Folding.UNICODE, leaf));
            return;
        }
        addedBytes += (spellings.size() - 1L) * symbols.length;
        for (String spelling : spellings) {
            add(
                    Needle.ofPlain(field, spelling.getBytes(Unicode.charset(field.bits()))),
                    pattern,
                    setFor(LiteralSet.Folding.ASCII, leaf));
        }
    }

    private LiteralSet setFor(LiteralSet.Folding folding, Leaf leaf) {
        boolean encoded = leaf.encoded() && folding == LiteralSet.Folding.NONE;
        for (int i = 0; i < sets.size(); i++) {
            LiteralSet set = sets.get(i);
            if (set.folding() == folding && set.isEncoded() == encoded && set.usesIndex() == leaf.useIndex()) {
                return set;
            }
        }
        sets.add(new LiteralSet(needles, folding, encoded, leaf.useIndex()));
        return sets.getLast();
    }

    private void add(Needle needle, int pattern, LiteralSet set) {
        set.add(add(needle, pattern));
    }

    private int add(Needle needle, int pattern) {
        int term = needles.size();
        if (term == lengths.length) {
            lengths = Arrays.copyOf(lengths, 2 * term);
            patterns = Arrays.copyOf(patterns, 2 * term);
            leaves = Arrays.copyOf(leaves, 2 * term);
        }
        needles.add(needle);
        lengths[term] = needle.length();
        patterns[term] = pattern;
        leaves[term] = leafCount;
        longest = Math.max(longest, needle.length());
        return term;
    }

    boolean areFor(LogTables otherField, boolean areSequences) {
        return field.equals(otherField) && sequences == areSequences;
    }

    public int longest() {
        return longest;
    }

    public Clause root() {
        return root;
    }

    public List<LiteralSet> sets() {
        return sets;
    }

    public List<RegexLeaf> expressions() {
        return expressions;
    }

    public List<ApproximateLeaf> approximations() {
        return approximations;
    }

    /** Tells whether the query has no pattern at all, and so selects every record or none. */
    public boolean areNone() {
        return needles.isEmpty();
    }

    public List<Needle> needles() {
        return needles;
    }

    public int[] lengths() {
        return lengths;
    }

    public int pattern(int term) {
        return patterns[term] ^ (patterns[term] >> 31);
    }

    public boolean isReverse(int term) {
        return patterns[term] < 0;
    }

    public int leaf(int term) {
        return leaves[term];
    }

    public Extent extent(int term) {
        return extents[leaves[term]];
    }

    public boolean isReported(int term) {
        return reported[leaves[term]];
    }

    /** Tells whether every span that lies within a record is a match to report. */
    public boolean areUnconditional() {
        return unconditional;
    }

    /** Tells whether a record is selected exactly when it has a span that is a match. */
    public boolean isDisjunction() {
        return disjunction;
    }

    /** Tells whether a record in which nothing matches is selected, as it is by {@code not}. */
    public boolean selectWithoutMatch() {
        return selectsWithoutMatch;
    }

    /** Returns what an encoding derives from these terms. It is made on first use, and kept for as long as the query is. */
    public <T> T derived(Class<T> type, Function<Terms, T> derivation) {
        Object known = derived;
        if (!type.isInstance(known)) {
            known = derivation.apply(this);
            derived = known;
        }
        return type.cast(known);
    }
}
