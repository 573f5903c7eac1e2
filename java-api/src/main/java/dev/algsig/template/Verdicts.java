package dev.algsig.template;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Window;
import dev.algsig.query.Clause;
import dev.algsig.route.Route;
import dev.algsig.run.Matches;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What some templates say to a query: for each one yes, no or maybe. For a maybe it keeps the places of the skeletons, with which a
 * {@link ColumnSieve} decides single records.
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
    int[] skeletons = new int[8];

    int[] firstSlots = new int[8];
    private int places;

    /** Where each template's places start, and where the last one's end. */
    final int[] firstPlaces;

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
        probes = new ProbeSets(query.probes(), size);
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
        query.floating.forEach(floater -> probes.addEverywhere(floater.probe(), size));
        surely = query.evaluate(probes, size, Clause.Bound.SURELY);
        possibly = query.evaluate(probes, size, Clause.Bound.POSSIBLY);
    }

    private void note(int template, int skeleton, Templates run, int number, int offset) {
        TemplateQuery.Case found = query.anchored.get(skeleton);
        boolean isSure = found.skeleton().tests().length == 0;
        probes.add(found.probe(), template, true, isSure);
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

    /** Tells whether columns can settle any maybe. */
    boolean hasTests() {
        return places > 0 || !query.floating.isEmpty();
    }

    /** Returns what a template says of a probe for all its records without a test, or null if that is nothing. */
    TemplateQuery.@Nullable Case untested(int probe, int template) {
        boolean isSure = probes.has(probe, Clause.Bound.SURELY, template);
        return isSure || (crowded.get(template) && probes.has(probe, Clause.Bound.POSSIBLY, template))
                ? new TemplateQuery.Case(probe, Skeleton.EMPTY, isSure)
                : null;
    }
}
