package dev.algsig.run.collect;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.run.Filter;
import dev.algsig.run.MatchVisitor;
import dev.algsig.run.Order;
import dev.algsig.run.Request;
import dev.algsig.run.Scope;
import dev.algsig.run.Selection;
import dev.algsig.run.Sources;
import dev.algsig.source.SourceRecord;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record that a search gives. While the search is on it, its matches are read straight from the selection. If they are asked for later,
 * or again, that one record is searched anew. So no matches are held that nobody wants.
 */
public final class Hit {
    private final Scope scope;
    private final SourceRecord record;
    private final boolean isContext;
    private final boolean startsGroup;
    private final Thread searcher = Thread.currentThread();

    /** The selection, while the search is on this record and no match has been read. Only {@link #searcher} uses it. */
    private @Nullable Selection live;

    private Hit(Scope scope, SourceRecord record, @Nullable Selection live, boolean startsGroup) {
        this.scope = scope;
        this.record = record;
        this.live = live;
        this.startsGroup = startsGroup;
        isContext = live == null;
    }

    static Hit selected(Records records, boolean startsGroup) throws IOException {
        Selection selection = records.selection();
        return new Hit(selection.scope(), selection.record(records.ordinal()), selection, startsGroup);
    }

    static Hit context(Scope scope, Scope.Place place, boolean startsGroup) throws IOException {
        return new Hit(scope, place.source().record(place.ordinal()), null, startsGroup);
    }

    public Scope scope() {
        return scope;
    }

    public SourceRecord record() {
        return record;
    }

    public boolean isContext() {
        return isContext;
    }

    public boolean startsGroup() {
        return startsGroup;
    }

    /** Is told that the search moves on. */
    void detach() {
        live = null;
    }

    /** Stops on each match until the visitor returns false, and returns whether it never did. */
    public boolean visitMatches(MatchVisitor visitor) throws IOException {
        Selection selection = searcher.equals(Thread.currentThread()) ? live : null;
        if (selection != null) {
            live = null;
            Counters counters = scope.request().counters();
            return selection.visitMatches(record.ordinal(), (start, end, pattern, reverse, distance) -> {
                counters.matches++;
                return visitor.visit(start, end, pattern, reverse, distance);
            });
        }
        return isContext || scope.target().whileOpen(() -> searchAnew(visitor));
    }

    private boolean searchAnew(MatchVisitor visitor) throws IOException {
        Filter only = Filter.NONE.withIds(new Filter.Range(record.id(), record.id() + 1));
        Request request =
                new Request(scope.request().query(), only, Order.DEFAULT, Checkpoint.ofThisThread(), scope.threads());
        try (Records again = new Records(
                new Sources(List.of(record.source()), scope.dispatcher(), scope.threads(), false), request)) {
            return !again.next() || again.selection().visitMatches(again.ordinal(), visitor);
        }
    }
}
