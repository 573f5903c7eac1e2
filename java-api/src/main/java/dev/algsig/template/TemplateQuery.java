package dev.algsig.template;

import static java.util.Objects.requireNonNullElse;

import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.term.PreparedQuery;
import dev.algsig.term.RegexLeaf;
import dev.algsig.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query as templates can answer it. Each leaf of exact patterns becomes a <em>probe</em>, which has those patterns' {@link Skeleton}s. So
 * does each leaf of the literals that an expression requires, though those can only rule a record out. About any other leaf, templates
 * know nothing. The skeletons' texts form a query of their own, which the ordinary engines find in the templates. Immutable.
 */
final class TemplateQuery {
    /**
     * A skeleton of one of a probe's patterns.
     *
     * @param proves whether a record that passes its tests surely has a match
     */
    record Case(int probe, Skeleton skeleton, boolean proves) {}

    /** What is known of a leaf: a tree of probes, numbered from the first, which either is the leaf or is only implied by it. */
    private record Rule(Clause probes, int first, boolean isExact) {}

    /** With more skeletons than this that need columns, rebuilding the text for one pass of an automaton is quicker. */
    private static final int MAX_TESTED_SKELETONS = 32;

    /** A floating skeleton is tried at every offset of every value, so there may be only a few, and none much longer than a digest. */
    private static final int MAX_FLOATING_SKELETONS = 8;

    private static final int MAX_FLOATING_BYTES = 128;

    private static final int MAX_PATTERN_BYTES = 4 << 10;
    private static final BitSet NONE = new BitSet(0);

    private final Clause root;
    private final List<@Nullable Rule> rules = new ArrayList<>();
    private final BitSet unknownProbes = new BitSet();
    private final List<Clause> leaves = new ArrayList<>();
    private final boolean isExact;
    private final boolean countsMatches;

    /** The skeletons that have fixed text, in the order of the patterns of {@link #texts}. */
    final List<Case> anchored = new ArrayList<>();

    /** Those that lie in one slot. */
    final List<Case> floating = new ArrayList<>();

    final PreparedQuery texts;
    private int tested;

    TemplateQuery(Terms terms) {
        root = terms.root();
        Iterator<RegexLeaf> expressions = terms.expressions().iterator();
        root.forEachLeaf(
                true,
                (leaf, _) -> rules.add(
                        switch (leaf.matching().kind()) {
                            case EXACT -> rule(leaf, true);
                            case REGEX -> rule(expressions.next());
                            case MISMATCHES, EDITS -> null;
                        }));
        texts = new PreparedQuery(Clause.Junction.of(false, leaves));
        isExact = unknownProbes.isEmpty() && rules.stream().allMatch(rule -> rule != null && rule.isExact());
        countsMatches = terms.isDisjunction() && isExact && floating.isEmpty();
    }

    private @Nullable Rule rule(RegexLeaf leaf) {
        return leaf.isUnfiltered() ? null : rule(leaf.literals().root(), false);
    }

    private Rule rule(Clause probes, boolean isTheLeaf) {
        Rule rule = new Rule(probes, probes(), isTheLeaf);
        probes.forEachLeaf(true, (leaf, _) -> addProbe(leaf));
        return rule;
    }

    private void addProbe(Leaf leaf) {
        boolean ignoreCase = leaf.ignoresCase(false);
        List<Skeleton> skeletons =
                !leaf.useIndex() || leaf.encoded() || leaf.bothStrands() ? null : skeletons(leaf, ignoreCase);
        unknownProbes.set(probes(), skeletons == null);
        List<Literal> patterns = new ArrayList<>();
        for (Skeleton skeleton : requireNonNullElse(skeletons, List.<Skeleton>of())) {
            if (skeleton.floats()) {
                // Whether the slot is a whole word depends on its neighbours, which only the text shows.
                floating.add(new Case(probes(), skeleton, leaf.extent() == Extent.ANYWHERE));
            } else {
                anchored.add(new Case(probes(), skeleton, true));
                patterns.add(new Literal(skeleton.text(), false));
            }
        }
        // A mark is a digit, so it is part of a word just as any value is.
        leaves.add(Leaf.exact(patterns, ignoreCase, leaf.extent(), false));
    }

    /** Returns the skeletons of all of a leaf's patterns, or null if they are too many or too long to be of use. */
    private @Nullable List<Skeleton> skeletons(Leaf leaf, boolean ignoreCase) {
        List<Skeleton> skeletons = new ArrayList<>();
        int withTests = tested;
        int floaters = floating.size();
        for (Literal pattern : leaf.patterns()) {
            if (pattern.bytes().length > MAX_PATTERN_BYTES) {
                return null;
            }
            for (Skeleton skeleton : Skeleton.of(pattern.bytes(), leaf.extent() != Extent.ANYWHERE, ignoreCase)) {
                skeletons.add(skeleton);
                withTests += skeleton.tests().length == 0 ? 0 : 1;
                floaters += skeleton.floats() ? 1 : 0;
                if (withTests > MAX_TESTED_SKELETONS
                        || floaters > MAX_FLOATING_SKELETONS
                        || (skeleton.floats() && pattern.bytes().length > MAX_FLOATING_BYTES)) {
                    return null;
                }
            }
        }
        tested = withTests;
        return skeletons;
    }

    int probes() {
        return leaves.size();
    }

    /** Tells whether templates can say anything at all. */
    boolean knowsAny() {
        return unknownProbes.cardinality() < probes();
    }

    /** Tells whether every leaf is a probe of its own, so that templates and columns seldom leave a record undecided. */
    boolean isExact() {
        return isExact;
    }

    /** Tells whether a record has one match for each skeleton in its template, as long as none of those has tests. */
    boolean countsMatches() {
        return countsMatches;
    }

    /** Evaluates the query's tree on so many templates or records, given what is known of each probe in them. */
    BitSet evaluate(Clause.LeafSets probes, int size, Clause.Bound bound) {
        if (isExact) {
            return root.evaluate(0, probes, size, bound);
        }
        BitSet all = new BitSet(size);
        all.set(0, size);
        Clause.LeafSets unknown = (_, side) -> side == Clause.Bound.POSSIBLY ? all : NONE;
        Clause.LeafSets ofProbes = (probe, side) -> (unknownProbes.get(probe) ? unknown : probes).of(probe, side);
        Clause.LeafSets ofLeaves = (leaf, side) -> {
            Rule rule = rules.get(leaf);
            return rule == null || (!rule.isExact() && side == Clause.Bound.SURELY)
                    ? unknown.of(leaf, side)
                    : rule.probes().evaluate(rule.first(), ofProbes, size, side);
        };
        return root.evaluate(0, ofLeaves, size, bound);
    }
}
