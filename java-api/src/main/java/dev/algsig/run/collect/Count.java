package dev.algsig.run.collect;

import dev.algsig.engine.Counters;
import dev.algsig.run.Collector;
import dev.algsig.run.Order;
import dev.algsig.run.Request;
import dev.algsig.run.Selection;
import java.io.IOException;

/** Counts the selected records up to the limit, and if asked their matches. It leaves both in the request's counters. */
public final class Count implements Collector {
    private final Counters counters;
    private final Order order;
    private final boolean countsMatches;

    public Count(Request request, boolean countsMatches) {
        counters = request.counters();
        order = request.order();
        this.countsMatches = countsMatches;
    }

    @Override
    public Need need() {
        return countsMatches ? Need.MATCH_COUNT : Need.COUNT;
    }

    /** Which records come within a limit matters only to the number of their matches. */
    @Override
    public boolean isOrdered() {
        return countsMatches && order.isLimited();
    }

    @Override
    public Part collect(Selection selection) throws IOException {
        if (isOrdered()) {
            dropPastLimit(selection);
        }
        long records = selection.size();
        long matches = countsMatches ? selection.countMatches() : 0;
        return () -> {
            counters.records = Math.min(order.limit(), counters.records + records);
            counters.matches += matches;
            return counters.records < order.limit();
        };
    }

    private void dropPastLimit(Selection selection) throws IOException {
        int ordinal = selection.start();
        for (long left = order.limit() - counters.records; left > 0 && ordinal >= 0; left--) {
            ordinal = selection.from(ordinal + order.step());
        }
        int firstDropped = ordinal;
        if (firstDropped >= 0) {
            selection.retain(other -> (other - firstDropped) * order.step() < 0);
        }
    }
}
