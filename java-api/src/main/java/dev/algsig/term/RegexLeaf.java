package dev.algsig.term;

import dev.algsig.engine.literal.Needle;
import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.field.table.LogTables;
import dev.algsig.query.Clause;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.text.Unicode;
import dev.algsig.text.UnicodeCase;
import java.util.ArrayList;
import java.util.List;

/**
 * A leaf of regular expressions, compiled. The literals that they require form a query of their own, which indexes, engines and
 * templates serve like any other. Only the records that it selects are worth matching. Immutable.
 */
public final class RegexLeaf {
    private final List<Regex> expressions = new ArrayList<>();
    private final PreparedQuery literals;
    private final boolean unfiltered;
    private final int number;
    private int firstTerm;

    RegexLeaf(Leaf leaf, int number, LogTables field, boolean ignoreCase, Terms.Numbering terms) {
        this.number = number;
        RegexCompiler compiler = RegexCompiler.installed();
        List<Clause> required = new ArrayList<>();
        for (Literal pattern : leaf.patterns()) {
            String expression = UnicodeCase.text(pattern.bytes(), 0);
            if (expression == null) {
                throw new IllegalArgumentException("the regular expression " + pattern + " is not UTF-8");
            }
            Needle needle = Needle.ofPlain(field, expression.getBytes(Unicode.charset(field.bits())));
            firstTerm = terms.add(needle, expressions.size(), false) - expressions.size();
            expressions.add(compiler.compile(expression, ignoreCase, leaf.extent(), leaf.useIndex()));
            Clause clause = expressions.getLast().required();
            if (clause != null) {
                required.add(clause);
            }
        }
        literals = new PreparedQuery(Clause.Junction.of(false, required));
        unfiltered = required.size() < expressions.size();
    }

    /** Returns the leaf's number in its tree. */
    public int number() {
        return number;
    }

    /** Returns the term of the first expression. Those of the others follow it. */
    public int firstTerm() {
        return firstTerm;
    }

    public List<Regex> expressions() {
        return expressions;
    }

    /** Returns the query for the records that have the literals of any expression that requires some. */
    public PreparedQuery literals() {
        return literals;
    }

    /** Tells whether some expression requires no literal, so that any record may match. */
    public boolean isUnfiltered() {
        return unfiltered;
    }

    /** An expression that requires a literal cannot match nothing. */
    boolean mayMatchEmpty() {
        return unfiltered;
    }
}
