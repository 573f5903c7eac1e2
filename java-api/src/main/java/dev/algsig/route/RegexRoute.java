package dev.algsig.route;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import dev.algsig.engine.regex.Regex;
import dev.algsig.engine.regex.RegexEngine;
import dev.algsig.plan.Plan;
import dev.algsig.plan.Reasons;
import dev.algsig.query.Clause;
import dev.algsig.source.Source;
import dev.algsig.term.RegexLeaf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Route} for a leaf of regular expressions. The literals that they require get a route of their own. Its blocks are
 * the ones to read, and its engines pick the records that are worth matching.
 */
final class RegexRoute {
    private static final BitSet NO_RECORDS = new BitSet(0);

    private final Task task;
    private final RegexLeaf leaf;
    private final Route literals;

    RegexRoute(Task task, RegexLeaf leaf, long symbols) throws IOException {
        this.task = task;
        this.leaf = leaf;
        List<String> lines = new ArrayList<>();
        Reasons reasons = task.reasons().areWanted() ? new Reasons(lines) : Reasons.UNWANTED;
        Source source = task.source();
        Plan plan = new Plan(
                source,
                source.encoding(),
                task.endRecord() - task.firstRecord(),
                task.resources().dispatcher(),
                reasons);
        literals = new Route(
                new Task(source, task.firstRecord(), task.endRecord(), plan, task.resources(), reasons),
                leaf.literals(),
                symbols);
        if (reasons.areWanted() && leaf.literals().root().leaves() > 0) {
            String tree = leaf.literals().root().toString();
            task.reasons().add("a match of a regular expression needs " + tree.substring(1, tree.length() - 1));
            lines.forEach(reason -> task.reasons().add("for those literals, " + reason));
        }
        if (leaf.isUnfiltered()) {
            task.reasons().add("a regular expression needs no literal, so it must scan every record");
        }
    }

    /** Notes the blocks in which the leaf's matches may start, and returns the engine that finds them. */
    Engine engine(Candidates candidates) throws IOException {
        if (!leaf.expressions().isEmpty()) {
            candidates.add(
                    leaf.firstTerm(),
                    leaf.isUnfiltered() ? null : task.source().blocks().wholeRecords(literals.candidateBlocks()));
        }
        Resources resources = task.resources();
        return new RegexEngine(
                leaf.expressions(),
                leaf.firstTerm(),
                leaf.number(),
                this::worthMatching,
                resources.locates(),
                resources.dispatcher(),
                resources.checkpoint());
    }

    /** Finds the literals in a window, and evaluates each expression's tree on the sets of records that have them. */
    private List<@Nullable BitSet> worthMatching(Window window, Counters counters) throws IOException {
        Map<Integer, BitSet> byLeaf = new HashMap<>();
        int record = window.firstRecord() - 1;
        long end = 0;
        for (SpanCursor span = literals.find(window, counters); span.start != SpanCursor.END; span.next()) {
            if (span.start >= end) {
                record = window.text().recordAt(span.start, record + 1);
                end = record < window.endRecord() ? window.text().end(record) : Long.MAX_VALUE;
            }
            byLeaf.computeIfAbsent(literals.terms().leaf(span.term), _ -> new BitSet())
                    .set(record - window.firstRecord());
        }
        Clause.LeafSets sets = (number, _) -> byLeaf.getOrDefault(number, NO_RECORDS);
        int size = window.endRecord() - window.firstRecord();
        List<@Nullable BitSet> records = new ArrayList<>(leaf.expressions().size());
        int firstLeaf = 0;
        for (Regex expression : leaf.expressions()) {
            Clause required = expression.required();
            records.add(required == null ? null : required.evaluate(firstLeaf, sets, size, Clause.Bound.POSSIBLY));
            firstLeaf += required == null ? 0 : required.leaves();
        }
        return records;
    }
}
