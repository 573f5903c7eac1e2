package dev.algsig.term;

import dev.algsig.engine.approximate.ApproximateTerm;
import dev.algsig.engine.approximate.Comparison;
import dev.algsig.engine.literal.Needle;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.BaseSets;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.query.Matching;
import dev.algsig.query.Strands;
import dev.algsig.text.Spellings;
import dev.algsig.text.UnicodeCase;
import java.util.ArrayList;
import java.util.List;

/** A leaf of patterns with IUPAC codes, mismatches or edits, compiled. It has a term for each strand of each pattern. Immutable. */
public final class ApproximateLeaf {
    private final Leaf leaf;
    private final boolean ignoreCase;
    private final List<ApproximateTerm> terms = new ArrayList<>();

    /** Compiles a leaf, or refuses it with the reason. */
    ApproximateLeaf(Leaf leaf, LogTables field, boolean ignoreCase, Terms.Numbering numbers) {
        if (field.bits() != Byte.SIZE) {
            throw new IllegalArgumentException(
                    "IUPAC codes, mismatches and edits need 8-bit symbols, but these records have 16-bit ones");
        }
        if (leaf.matching().kind() == Matching.Kind.EDITS && leaf.extent() != Extent.ANYWHERE) {
            throw new IllegalArgumentException(
                    "edits cannot be limited to whole words or records, since they choose a match's ends; use mismatches");
        }
        this.leaf = leaf;
        this.ignoreCase = ignoreCase;
        addTerms(field, numbers);
    }

    private void addTerms(LogTables field, Terms.Numbering numbers) {
        Matching matching = leaf.matching();
        Comparison asGiven = new Comparison(matching.iupac(), ignoreCase, false);
        Comparison dnaOrRna = new Comparison(matching.iupac(), ignoreCase, true);
        for (int i = 0; i < leaf.patterns().size(); i++) {
            Literal pattern = leaf.patterns().get(i);
            check(pattern);
            int forward = numbers.add(Needle.ofPlain(field, pattern.bytes()), i, false);
            terms.add(new ApproximateTerm(forward, asGiven, pattern.bytes(), matching.maxErrors()));
            if (leaf.bothStrands()) {
                // A complement that may be DNA or RNA is one term. As two, they would both report a match with few Ts.
                List<Literal> complements = Strands.reverseComplements(pattern);
                byte[] symbols = complements.getFirst().bytes();
                int reverse = numbers.add(Needle.ofPlain(field, symbols), i, true);
                terms.add(new ApproximateTerm(
                        reverse, complements.size() > 1 ? dnaOrRna : asGiven, symbols, matching.maxErrors()));
            }
        }
    }

    private void check(Literal pattern) {
        Matching matching = leaf.matching();
        byte[] symbols = pattern.bytes();
        if (symbols.length > ApproximatePattern.MAX_SYMBOLS) {
            throw new IllegalArgumentException("the pattern " + pattern + " has " + symbols.length
                    + " symbols; with IUPAC codes, mismatches or edits the limit is " + ApproximatePattern.MAX_SYMBOLS);
        }
        if (matching.maxErrors() >= symbols.length) {
            throw new IllegalArgumentException("the pattern " + pattern + " would match everywhere; allow fewer "
                    + (matching.kind() == Matching.Kind.EDITS ? "edits" : "mismatches") + " than its length of "
                    + symbols.length + ", not " + matching.maxErrors());
        }
        for (int i = 0; matching.iupac() && i < symbols.length; i++) {
            if (BaseSets.of(symbols[i]) == BaseSets.NO_CODE) {
                throw new IllegalArgumentException("the pattern " + pattern + " has no IUPAC code at offset " + i
                        + "; the codes are ACGTU, RYSWKM, BDHV and N");
            }
        }
        String text = ignoreCase && !UnicodeCase.isAscii(symbols, 0) ? UnicodeCase.text(symbols, 0) : null;
        if (text != null && Spellings.of(text, 1).isEmpty()) {
            throw new IllegalArgumentException(
                    "mismatches and edits count bytes, and can ignore the case of ASCII letters only; search for "
                            + pattern + " in its exact case");
        }
    }

    public Leaf leaf() {
        return leaf;
    }

    public boolean ignoresCase() {
        return ignoreCase;
    }

    public List<ApproximateTerm> terms() {
        return terms;
    }
}
