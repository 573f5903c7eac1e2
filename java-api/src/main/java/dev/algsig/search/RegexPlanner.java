package dev.algsig.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import dev.algsig.engine.literal.Needle;
import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexCompiler;
import dev.algsig.engine.regex.RegexEngine;
import dev.algsig.field.table.LogTables;
import dev.algsig.match.Query;
import dev.algsig.query.Clause;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.text.Unicode;
import dev.algsig.text.UnicodeCase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans the search for regular expressions. The literals that they require are a query of their own, which is planned like any
 * other. Its blocks are the ones to read, and its engines pick the records that are worth matching.
 */
final class RegexPlanner implements LeafPlanner {
    private final List<Regex> expressions = new ArrayList<>();

    /** For each expression, the tree of its literals, or null if it has none. */
    private final List<@Nullable Clause> required = new ArrayList<>();

    private final PreparedQuery literals;
    private final boolean unfiltered;
    private final int leaf;
    private int firstTerm;

    RegexPlanner(Leaf given, int leaf, LogTables field, boolean ignoreCase, TermList terms) {
        this.leaf = leaf;
        RegexCompiler compiler = RegexCompiler.installed();
        List<Clause> known = new ArrayList<>();
        for (Literal pattern : given.patterns()) {
            String expression = UnicodeCase.text(pattern.bytes(), 0);
            if (expression == null) {
                throw new IllegalArgumentException("the regular expression " + pattern + " is not UTF-8");
            }
            firstTerm = terms.add(
                            Needle.ofPlain(field, expression.getBytes(Unicode.charset(field.bits()))),
                            expressions.size(),
                            false)
                    - expressions.size();
            expressions.add(compiler.compile(expression, ignoreCase, given.extent(), given.useIndex()));
            Query query = expressions.getLast().required();
            Clause clause = query == null ? null : PreparedQuery.of(query).root();
            required.add(clause);
            if (clause != null) {
                known.add(clause);
            }
        }
        literals = new PreparedQuery(Clause.Junction.of(false, known));
        unfiltered = known.size() < expressions.size();
    }

    /** An expression that requires a literal cannot match nothing. */
    @Override
    public boolean mayMatchEmpty() {
        return unfiltered;
    }

    @Override
    public Engine plan(Source source, Request request, Candidates candidates, @Nullable List<String> reasons)
            throws IOException {
        List<String> ofLiterals = reasons == null ? null : new ArrayList<>();
        Plan plan = new Plan(source, request.asking(literals), 0, source.records(), ofLiterals);
        if (!expressions.isEmpty()) {
            candidates.add(firstTerm, unfiltered ? null : source.blocks().wholeRecords(plan.candidateBlocks()));
        }
        if (reasons != null) {
            explain(requireNonNull(ofLiterals), reasons);
        }
        return new RegexEngine(
                expressions,
                firstTerm,
                leaf,
                (window, counters) -> candidates(plan, window, counters),
                request.options().needsSpans(),
                request.dispatcher(),
                request);
    }

    private void explain(List<String> ofLiterals, List<String> reasons) {
        if (literals.root().leaves() > 0) {
            String tree = literals.root().toString();
            reasons.add("a match of a regular expression needs " + tree.substring(1, tree.length() - 1));
            ofLiterals.forEach(reason -> reasons.add("for those literals, " + reason));
        }
        if (unfiltered) {
            reasons.add("a regular expression needs no literal, so it must scan every record");
        }
    }

    /** Finds the literals in a window, and evaluates each expression's tree on the sets of records that have them. */
    private List<@Nullable BitSet> candidates(Plan plan, Window window, Counters counters) throws IOException {
        Map<Integer, BitSet> byLeaf = new HashMap<>();
        int record = window.firstRecord() - 1;
        long end = 0;
        for (SpanCursor span = plan.find(window, counters); span.start != SpanCursor.END; span.next()) {
            if (span.start >= end) {
                record = window.text().recordAt(span.start, record + 1);
                end = record < window.endRecord() ? window.text().end(record) : Long.MAX_VALUE;
            }
            byLeaf.computeIfAbsent(plan.terms().leaf(span.term), _ -> new BitSet())
                    .set(record - window.firstRecord());
        }
        List<@Nullable BitSet> candidates = new ArrayList<>(required.size());
        int firstLeaf = 0;
        for (Clause clause : required) {
            candidates.add(
                    clause == null
                            ? null
                            : clause.candidates(
                                    firstLeaf,
                                    number -> byLeaf.getOrDefault(number, new BitSet(0)),
                                    window.endRecord() - window.firstRecord()));
            firstLeaf += clause == null ? 0 : clause.leaves();
        }
        return candidates;
    }
}
