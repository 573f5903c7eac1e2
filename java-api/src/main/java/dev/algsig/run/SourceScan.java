package dev.algsig.run;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Window;
import dev.algsig.plan.Reasons;
import dev.algsig.route.Route;
import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import dev.algsig.term.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search of one source: it yields the selections that are not empty, in order. Nothing happens before the first is asked for, so a
 * source whose turn never comes costs nothing.
 *
 * <p>A long record is searched a piece at a time, and this class puts the pieces together. If any match selects the record, the first
 * piece that has one does, and its matches go on through the pieces that follow. Otherwise all the pieces decide together, and are
 * searched a second time if their matches are wanted.
 */
public final class SourceScan implements Target.Cursor {
    /** Records that the AS-Index has pointed to share a selection if they lie this close, so a lookup pays for no large bitmap. */
    private static final int NEARBY_RECORDS = 512;

    private final Scope scope;
    private final Source source;
    private final ColumnFilter columns;

    private @Nullable Route route;
    private @Nullable BlockJobs jobs;
    private Iterator<Selection> located = Collections.emptyIterator();

    /** A selection that was taken in search of a long record's next piece, and turned out to be of other records. */
    private @Nullable Selection putBack;

    /** The last long record that has been selected or ruled out, and the second search of it, if there is one. */
    private int decided = -1;

    private @Nullable BlockJobs again;
    private boolean ended;

    public SourceScan(Scope scope, Source source) throws IOException {
        this.scope = scope;
        this.source = source;
        columns = new ColumnFilter(scope, source, scope.request().filter());
        ended = columns.first() >= columns.end();
    }

    /** Returns an id that no selected record comes before, in the search's order. */
    long firstId() throws IOException {
        return ended ? 0 : source.id(scope.request().order().descending() ? columns.end() - 1 : columns.first());
    }

    @Override
    public @Nullable Selection next() throws IOException {
        if (!ended && route == null) {
            begin();
        }
        Selection next = ended ? null : jobs != null ? nextInBlocks(jobs) : located.hasNext() ? located.next() : null;
        if (next == null) {
            close();
        }
        return next;
    }

    private void begin() throws IOException {
        scope.request().checkpoint().pass();
        Route made = route(Reasons.UNWANTED);
        route = made;
        BitSet chosen = made.blocks();
        if (chosen == null) {
            located = selectLocated(made).iterator();
        } else {
            jobs = jobsFor(chosen);
        }
    }

    private Route route(Reasons reasons) throws IOException {
        Request request = scope.request();
        Route made = Route.of(
                source, columns.first(), columns.end(), request.query(), scope.resources(request.counters()), reasons);
        BitSet chosen = made.blocks();
        if (chosen != null) {
            columns.narrow(chosen, source.blocks());
        }
        return made;
    }

    private BlockJobs jobsFor(BitSet chosen) throws IOException {
        Route made = requireNonNull(route);
        return new BlockJobs(scope, source, made, new Selector(scope, source, made, columns), chosen);
    }

    /** Makes the selections of a search whose matches the AS-Index has all found. */
    private List<Selection> selectLocated(Route made) throws IOException {
        Window all = requireNonNull(source.asIndex()).window();
        Matches matches =
                new Matches(made.terms(), all, made.find(all, scope.request().counters()));
        List<Selection> selections = new ArrayList<>(1);
        for (int first = matches.nextRecord(0), end; first < columns.end(); first = matches.nextRecord(end)) {
            end = (int) Math.min(source.records(), (long) first + NEARBY_RECORDS);
            Selection selection = new Selection(scope, source, first, end, matches.select(first, end), matches);
            selection.retain(columns::keeps);
            if (selection.start() >= 0) {
                selections.add(selection);
            }
        }
        return scope.request().order().descending() ? selections.reversed() : selections;
    }

    private @Nullable Selection nextInBlocks(BlockJobs windows) throws IOException {
        closeSecondSearch();
        windows.skip(decided);
        for (Selection next; (next = take()) != null; ) {
            Matches matches = next.matches();
            if (matches == null || !matches.isPiece()) {
                return next;
            }
            int ordinal = next.start();
            if (ordinal != decided
                    && (terms().isDisjunction() ? matchesHere(ordinal, matches) : selectsWhole(ordinal, matches))) {
                decided = ordinal;
                return next;
            }
        }
        return null;
    }

    private @Nullable Selection take() throws IOException {
        Selection next = putBack != null ? putBack : requireNonNull(jobs).next();
        putBack = null;
        return next;
    }

    private @Nullable Matches nextPiece(int ordinal) throws IOException {
        Selection next = take();
        Matches piece = next == null ? null : next.matches();
        if (next != null && piece != null && piece.isPiece() && next.start() == ordinal) {
            return piece;
        }
        putBack = next;
        return null;
    }

    private boolean matchesHere(int ordinal, Matches piece) throws IOException {
        piece.continueWith(() -> piece.hasLaterPieces() ? nextPiece(ordinal) : null);
        return piece.hasMatch(ordinal);
    }

    private boolean selectsWhole(int ordinal, Matches first) throws IOException {
        Map<Integer, BitSet> byLeaf = new HashMap<>();
        first.markLeaves(ordinal, 0, byLeaf);
        for (Matches piece; first.hasLaterPieces() && (piece = nextPiece(ordinal)) != null; ) {
            piece.markLeaves(ordinal, 0, byLeaf);
        }
        first.continueWith(() -> first.hasLaterPieces() ? searchAgain(first) : null);
        return !first.evaluate(ordinal, 1, byLeaf).isEmpty();
    }

    /** Returns the next of the pieces after a record's first window. */
    private @Nullable Matches searchAgain(Matches first) throws IOException {
        if (again == null) {
            int block = source.blocks().at(first.window().to());
            BitSet pieces = new BitSet();
            pieces.set(block, source.blocks().endPiece(block));
            pieces.and(requireNonNull(requireNonNull(route).blocks()));
            again = jobsFor(pieces);
        }
        Selection next = again.next();
        return next == null ? null : next.matches();
    }

    private Terms terms() {
        return requireNonNull(route).terms();
    }

    /** Returns the choices that the search of this source would make, in words. */
    public List<String> explain() throws IOException {
        if (ended) {
            return List.of("skipped, as none of its records is in range");
        }
        List<String> lines = new ArrayList<>();
        Route made = route(new Reasons(lines));
        BitSet chosen = made.blocks();
        if (chosen != null) {
            lines.add("read " + chosen.cardinality() + " of "
                    + Reasons.count(source.blocks().size(), "block"));
            lines.addAll(source.encoding()
                    .reader(new Encoding.Question(
                            made.terms(),
                            chosen,
                            scope.dispatcher(),
                            scope.request().checkpoint()))
                    .explain());
        }
        return lines;
    }

    private void closeSecondSearch() {
        if (again != null) {
            again.close();
            again = null;
        }
    }

    /** Waits for the work under way and lets go of the spans. A store may have thousands of segments, and theirs must not pile up. */
    @Override
    public void close() {
        closeSecondSearch();
        if (jobs != null) {
            jobs.close();
        }
        ended = true;
        route = null;
        jobs = null;
        located = Collections.emptyIterator();
    }
}
