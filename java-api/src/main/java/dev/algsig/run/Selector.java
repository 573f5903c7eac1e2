package dev.algsig.run;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Window;
import dev.algsig.route.Route;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the records of a window down to those that the search selects, by the cheapest means first. As soon as none is left, it stops.
 * Thread-safe.
 *
 * <ol>
 *   <li>Columns: tombstones, ids and files.
 *   <li>What the encoding can decide without text.
 *   <li>The engines, on the text of the records that are left.
 *   <li>Times. They have ruled out whole blocks already, and testing one costs more than scanning its record does.
 * </ol>
 */
final class Selector {
    private final Scope scope;
    private final Source source;
    private final Blocks blocks;
    private final Route route;
    private final ColumnFilter columns;
    private final Collector.Need need;

    /** Whether the collector takes the selections here, on the workers. */
    private final boolean collects;

    Selector(Scope scope, Source source, Route route, ColumnFilter columns) throws IOException {
        this.scope = scope;
        this.source = source;
        this.route = route;
        this.columns = columns;
        blocks = source.blocks();
        need = scope.collector().need();
        collects = !scope.collector().isOrdered() && columns.isFinal();
    }

    /** Tells whether the search is answered from columns alone, as a count of all records is. */
    boolean readsNoText() {
        return route.terms().areNone() && need != Collector.Need.TEXT;
    }

    /** Tells whether the encoding may count whole stretches, since nothing is wanted of single records. */
    boolean tallies() {
        return collects && !readsNoText() && (need == Collector.Need.COUNT || need == Collector.Need.MATCH_COUNT);
    }

    /** Returns the count of a stretch of blocks, or null if its records must be looked at. */
    @Nullable
    Selection tally(Encoding.Stretch stretch, Encoding.Reader reader, Counters counters) throws IOException {
        int first = blocks.firstRecord(stretch.first());
        int end = blocks.endRecord(stretch.end() - 1);
        Encoding.Tally tally = columns.keepsAll(first, end) ? reader.tally(stretch, need.locatesMatches()) : null;
        if (tally == null) {
            return null;
        }
        counters.decided += end - first;
        Selection counted = Selection.counted(scope, source, tally);
        counted.finish(true);
        return counted;
    }

    /**
     * Returns the selection of a window, or null if it is empty. For pieces of a long record it has only been found where they match, and
     * {@link SourceScan} decides about the record.
     */
    @Nullable
    Selection select(int firstBlock, int endBlock, Encoding.Reader reader, Counters counters) throws IOException {
        int first = blocks.firstRecord(firstBlock);
        int end = blocks.endRecord(endBlock - 1);
        BitSet selected = columns.among(first, end);
        if (selected.isEmpty()) {
            return null;
        }
        if (blocks.isPiece(firstBlock)) {
            return columns.hasWantedTime(first)
                    ? new Selection(
                            scope,
                            source,
                            first,
                            end,
                            selected,
                            search(firstBlock, endBlock, selected, reader, counters))
                    : null;
        }
        BitSet wanted = readsNoText() ? new BitSet(0) : withoutText(firstBlock, selected, reader, counters);
        Matches matches = wanted.isEmpty() ? null : search(firstBlock, endBlock, wanted, reader, counters);
        if (matches != null) {
            BitSet rejected = (BitSet) wanted.clone();
            rejected.andNot(matches.select(first, end));
            selected.andNot(rejected);
        }
        Selection selection = new Selection(scope, source, first, end, selected, matches);
        if (columns.hasTimes()) {
            selection.retain(columns::hasWantedTime);
        }
        boolean isEmpty = selected.isEmpty();
        if ((isEmpty || !selection.finish(collects)) && matches != null) {
            reader.recycle();
        }
        return isEmpty ? null : selection;
    }

    /** Has the encoding narrow a selection, and returns the records whose text must be read all the same. */
    private BitSet withoutText(int firstBlock, BitSet selected, Encoding.Reader reader, Counters counters)
            throws IOException {
        int before = selected.cardinality();
        BitSet undecided = reader.decide(firstBlock, selected);
        BitSet wanted = need.locatesMatches() ? selected : undecided;
        counters.decided += before - wanted.cardinality();
        return wanted;
    }

    private Matches search(int firstBlock, int endBlock, BitSet wanted, Encoding.Reader reader, Counters counters)
            throws IOException {
        Window window = reader.window(firstBlock, endBlock, wanted);
        counters.blocks += readsNoText() ? 0 : endBlock - firstBlock;
        return new Matches(route.terms(), window, route.find(window, counters), blocks.isPiece(firstBlock));
    }
}
