package dev.algsig.run.collect;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Counters;
import dev.algsig.run.Collector;
import dev.algsig.run.Request;
import dev.algsig.run.Scope;
import dev.algsig.run.Selection;
import dev.algsig.run.Target;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the selected records in order, up to the limit, with their text and matches at hand. Lists, streams and printers all
 * draw on it. Use it only while its target is open.
 */
public final class Records implements Collector, Closeable {
    private static final int RECORDS_BETWEEN_CHECKPOINTS = 1 << 10;

    private final Request request;
    private final Target.Cursor cursor;
    private @Nullable Selection selection;

    /** The current record, and the selection's next one or -1. */
    private int ordinal = -1;

    private int upcoming = -1;

    public Records(Target target, Request request) throws IOException {
        this.request = request;
        cursor = target.open(request, this);
    }

    @Override
    public Need need() {
        return Need.TEXT;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public Part collect(Selection next) {
        return () -> {
            selection = next;
            upcoming = next.start();
            return true;
        };
    }

    /** Moves to the next selected record, and returns false if there is none. */
    public boolean next() throws IOException {
        return nextUpTo(null);
    }

    /**
     * Does the same, but may return false as soon as it is known that no record up to a place is selected. So the context of a match in
     * a pipe need not wait for the next match.
     */
    boolean nextUpTo(Scope.@Nullable Place place) throws IOException {
        Counters counters = request.counters();
        if (counters.records == request.order().limit()) {
            return false;
        }
        while (upcoming < 0) {
            Selection next = place != null && selection != null && selection.covers(place) ? null : cursor.next();
            if (next == null || !next.merge()) {
                return false;
            }
        }
        ordinal = upcoming;
        upcoming = selection().from(ordinal + request.order().step());
        if (++counters.records % RECORDS_BETWEEN_CHECKPOINTS == 0) {
            request.checkpoint().pass();
        }
        return true;
    }

    /** Returns the selection that has the current record. */
    public Selection selection() {
        return requireNonNull(selection);
    }

    public int ordinal() {
        return ordinal;
    }

    @Override
    public void close() throws IOException {
        selection = null;
        cursor.close();
    }
}
