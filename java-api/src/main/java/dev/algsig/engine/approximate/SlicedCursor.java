package dev.algsig.engine.approximate;

import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The spans of a window that has too many to hold. It searches one slice of the window at a time, as it is moved there, and makes
 * the slices smaller until their spans fit.
 */
final class SlicedCursor extends SpanCursor {
    interface Slices {
        /** Returns the sorted spans that start in {@code [from, to)}, or null if there are too many. One position never has. */
        @Nullable
        MeasuredSpans search(long from, long to) throws IOException;
    }

    private final Window window;
    private final Slices slices;
    private long sliceSymbols;

    /** {@link #spans} has every span that starts in {@code [from, to)}. */
    private long from;

    private long to;
    private SpanCursor spans = new MeasuredSpans().cursor(0, 0);

    SlicedCursor(Window window, Slices slices) throws IOException {
        this.window = window;
        this.slices = slices;
        sliceSymbols = Math.ceilDiv(window.to() - window.from(), 4);
        seek(window.from());
    }

    @Override
    public void next() throws IOException {
        spans.next();
        settle();
    }

    @Override
    public void seek(long position) throws IOException {
        if (position >= window.to()) {
            start = END;
            return;
        }
        long target = Math.max(position, window.from());
        if (target < from || target >= to) {
            load(target);
        }
        spans.seek(target);
        settle();
    }

    /** Moves on through the slices until one has a span. */
    private void settle() throws IOException {
        while (spans.start == END && to < window.to()) {
            long position = to;
            load(position);
            spans.seek(position);
        }
        start = spans.start;
        end = spans.end;
        term = spans.term;
        distance = spans.distance;
    }

    /** Slices lie on a grid, so that a cursor that steps backwards through records searches each slice once. */
    private void load(long position) throws IOException {
        while (true) {
            from = position - (position - window.from()) % sliceSymbols;
            to = Math.min(window.to(), from + sliceSymbols);
            MeasuredSpans found = slices.search(from, to);
            if (found != null) {
                spans = found.cursor(from, to);
                return;
            }
            sliceSymbols = Math.ceilDiv(sliceSymbols, 4);
        }
    }
}
