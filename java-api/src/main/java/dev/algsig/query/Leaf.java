package dev.algsig.query;

import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A leaf that matches wherever one of its patterns occurs.
 *
 * @param ignoreCase null if that depends on the kind of record
 * @param encoded whether each pattern is given as its full CAS
 */
public record Leaf(
        List<Literal> patterns,
        Matching matching,
        @Nullable Boolean ignoreCase,
        Extent extent,
        boolean bothStrands,
        boolean encoded,
        boolean useIndex)
        implements Clause {
    private static final int PRINTED_PATTERNS = 10;

    /** Returns the leaf that matches any of some patterns exactly. */
    public static Leaf exact(List<Literal> patterns, boolean ignoreCase, Extent extent, boolean useIndex) {
        return new Leaf(
                patterns, new Matching(Matching.Kind.EXACT, 0, false), ignoreCase, extent, false, false, useIndex);
    }

    public boolean ignoresCase(boolean inSequences) {
        return ignoreCase != null ? ignoreCase : inSequences;
    }

    @Override
    public int leaves() {
        return 1;
    }

    @Override
    public int depth() {
        return 1;
    }

    @Override
    public void forEachLeaf(boolean reported, LeafVisitor visitor) {
        visitor.visit(this, reported);
    }

    @Override
    public boolean isDisjunction() {
        return true;
    }

    @Override
    public BitSet evaluate(int firstLeaf, LeafSets sets, int size, Bound bound) {
        return sets.of(firstLeaf, bound);
    }

    @Override
    public String toString() {
        String listed =
                patterns.stream().limit(PRINTED_PATTERNS).map(Literal::toString).collect(Collectors.joining(", "));
        String rest =
                patterns.size() > PRINTED_PATTERNS ? " and " + (patterns.size() - PRINTED_PATTERNS) + " more" : "";
        StringJoiner modifiers = new StringJoiner(", ", " [", "]").setEmptyValue("");
        if (matching.kind() != Matching.Kind.EXACT) {
            modifiers.add(matching.toString());
        }
        if (ignoreCase != null) {
            modifiers.add(ignoreCase ? "any case" : "exact case");
        }
        if (extent != Extent.ANYWHERE) {
            modifiers.add(extent == Extent.WHOLE_WORD ? "whole word" : "whole record");
        }
        if (bothStrands) {
            modifiers.add("both strands");
        }
        if (encoded) {
            modifiers.add("encoded");
        }
        if (!useIndex) {
            modifiers.add("no index");
        }
        return (patterns.size() == 1 ? listed : "any of {" + listed + rest + "}") + modifiers;
    }
}
