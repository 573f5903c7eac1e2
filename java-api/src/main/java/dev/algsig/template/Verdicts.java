package dev.algsig.template;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Window;
import dev.algsig.query.Clause;
import dev.algsig.route.Route;
import dev.algsig.run.Matches;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What some templates say to a query: for each one yes, no or maybe. For a maybe it keeps the places of the skeletons, and with those it
 * decides the records of a block by their columns.
 */
final class Verdicts {
    /** Templates are searched about this many bytes at a time, which bounds the spans and keeps them in the cache. */
    private static final int WINDOW_BYTES = 128 << 10;

    /** Beyond so many places in one template, its records are left to their text. */
    private static final int MAX_PLACES = 64;

    private final TemplateQuery query;
    private final ProbeSets probes;

    /** The templates all of whose records are selected, and those of which any may be. */
    final BitSet surely;

    final BitSet possibly;

    /** The number of skeletons without tests in each template. */
    final int[] matches;

    /** The places of skeletons with tests, template by template: each one's index in the query, and its first slot. */
    private int[] skeletons = new int[8];

    private int[] firstSlots = new int[8];
    private int places;

    /** Where each template's places start, and where the last one's end. */
    private final int[] firstPlaces;

    /** The templates that have more places than are kept. */
    private final BitSet crowded = new BitSet();

    /**
     * Searches so many templates.
     *
     * @param numbers gives the number in the run of each of them
     */
    Verdicts(TemplateQuery query, Route route, Templates run, PlainRecords texts, int size, IntUnaryOperator numbers)
            throws IOException {
        this.query = query;
        probes = new ProbeSets(query.probes());
        matches = new int[size];
        firstPlaces = new int[size + 1];
        for (int first = 0, end; first < size && !query.anchored.isEmpty(); first = end) {
            end = Math.clamp(texts.recordAt(texts.start(first) + WINDOW_BYTES, first), first + 1, size);
            Window window = texts.window(first, end);
            Matches found = new Matches(route.terms(), window, route.find(window, new Counters()));
            for (int next = found.nextRecord(first); next < end; next = found.nextRecord(next + 1)) {
                int template = next;
                found.visit(template, (start, _, pattern, _, _) -> {
                    note(template, pattern, run, numbers.applyAsInt(template), (int) start);
                    return true;
                });
            }
        }
        for (int template = 0; places > 0 && template < size; template++) {
            firstPlaces[template + 1] += firstPlaces[template];
        }
        query.floating.forEach(floater -> probes.add(floater.probe(), 0, size, false));
        surely = query.evaluate(probes, size, Clause.Bound.SURELY);
        possibly = query.evaluate(probes, size, Clause.Bound.POSSIBLY);
    }

    private void note(int template, int skeleton, Templates run, int number, int offset) {
        TemplateQuery.Case found = query.anchored.get(skeleton);
        boolean isSure = found.skeleton().tests().isEmpty();
        probes.add(found.probe(), template, template + 1, isSure);
        if (isSure) {
            matches[template]++;
        } else if (firstPlaces[template + 1] == MAX_PLACES) {
            crowded.set(template);
        } else {
            if (places == skeletons.length) {
                skeletons = Arrays.copyOf(skeletons, 2 * places);
                firstSlots = Arrays.copyOf(firstSlots, 2 * places);
            }
            skeletons[places] = skeleton;
            firstSlots[places++] = run.slotsBefore(number, offset);
            firstPlaces[template + 1]++;
        }
    }

    /** Tells whether {@link #matches} has all the matches of every record. */
    boolean countsMatches() {
        return query.countsMatches() && places == 0;
    }

    /**
     * Narrows the selection of a block, and returns the records that only their text can decide.
     *
     * @param indexes gives the index here of each of the block's forms
     */
    BitSet decide(TemplateBlock block, IntUnaryOperator indexes, BitSet selected) {
        Grid grid = block.grid;
        BitSet open = new BitSet(grid.records);
        for (int record = selected.nextSetBit(0); record >= 0; record = selected.nextSetBit(record + 1)) {
            int template = indexes.applyAsInt(grid.formOf[record]);
            if (!possibly.get(template)) {
                selected.clear(record);
            } else if (!surely.get(template)) {
                open.set(record);
            }
        }
        if (open.isEmpty() || (places == 0 && query.floating.isEmpty())) {
            return open;
        }
        ProbeSets known = testColumns(block, indexes, open);
        BitSet rejected = (BitSet) open.clone();
        rejected.andNot(query.evaluate(known, grid.records, Clause.Bound.POSSIBLY));
        selected.andNot(rejected);
        open.andNot(rejected);
        open.andNot(query.evaluate(known, grid.records, Clause.Bound.SURELY));
        return open;
    }

    /** Works out which probes match in some records. A form's tests are first put to whole columns, which mostly rules them out. */
    private ProbeSets testColumns(TemplateBlock block, IntUnaryOperator indexes, BitSet records) {
        Grid grid = block.grid;
        ProbeSets known = new ProbeSets(query.probes());
        ColumnTests tests = new ColumnTests(block, query.floating);
        @Nullable FormTests[] ofForms = new FormTests[grid.forms];
        for (int record = records.nextSetBit(0); record >= 0; record = records.nextSetBit(record + 1)) {
            int form = grid.formOf[record];
            FormTests ofForm = ofForms[form];
            if (ofForm == null) {
                ofForm = testsOf(form, indexes.applyAsInt(form), tests);
                ofForms[form] = ofForm;
            }
            ofForm.apply(block, record, known);
        }
        return known;
    }

    private FormTests testsOf(int form, int template, ColumnTests columns) {
        FormTests tests = new FormTests();
        for (int probe = 0; probe < query.probes(); probe++) {
            boolean isSure = probes.of(probe, Clause.Bound.SURELY).get(template);
            if (isSure
                    || (crowded.get(template)
                            && probes.of(probe, Clause.Bound.POSSIBLY).get(template))) {
                tests.add(probe, isSure, List.of(), 0);
            }
        }
        for (int place = firstPlaces[template]; place < firstPlaces[template + 1]; place++) {
            TemplateQuery.Case found = query.anchored.get(skeletons[place]);
            if (columns.mayPass(found.skeleton().tests(), form, firstSlots[place])) {
                tests.add(found.probe(), true, found.skeleton().tests(), firstSlots[place]);
            }
        }
        columns.addFloating(form, tests);
        return tests;
    }
}
