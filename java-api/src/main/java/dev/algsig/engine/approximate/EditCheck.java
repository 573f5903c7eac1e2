package dev.algsig.engine.approximate;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import java.io.IOException;

/**
 * Finds the matches with edits that start in {@code [from, to)}. With D as {@link EditBand#distances} defines it, a match ends at the
 * last position of each run of equal D that is lower than both its neighbours.
 *
 * <p>The kernels run across records, which can only lower D. So they mark every end of a match, and this check works D out again
 * within the record.
 */
record EditCheck(Window window, long from, long to, Excerpts excerpts, MeasuredSpans spans, Checkpoint checkpoint)
        implements Check {
    @Override
    public void addMatches(ApproximateTerm term, long firstEnd, long lastEnd) throws IOException {
        Text text = window.text();
        int shortest = term.pattern().length() - term.pattern().maxErrors();
        long last = Math.min(lastEnd, window.limit());
        for (long next = Math.max(firstEnd, from + shortest); next <= last; ) {
            int ordinal = text.recordAt(next - 1);
            if (ordinal >= window.endRecord()) {
                return;
            }
            EditBand band = new EditBand(term.pattern(), excerpts, text.start(ordinal), text.end(ordinal), checkpoint);
            if (band.recordEnd() < next) {
                throw text.damaged("its records are out of order");
            }
            addInRecord(term, band, Math.max(next, band.recordStart() + shortest), Math.min(last, band.recordEnd()));
            next = band.recordEnd() + 1;
        }
    }

    private void addInRecord(ApproximateTerm term, EditBand band, long firstEnd, long lastEnd) throws IOException {
        if (firstEnd > lastEnd) {
            return;
        }
        long origin = firstEnd - 1;
        int[] distances = band.distances(origin, lastEnd + 1);
        for (int i = 1; i < distances.length - 1; i++) {
            if (distances[i] < distances[i + 1] && isEnteredFromAbove(band, distances, origin, i)) {
                long start = band.start(origin + i, distances[i]);
                if (start >= from && start < to) {
                    spans.add(start, origin + i, term.number(), distances[i]);
                }
            }
        }
    }

    /** Looks back from the end of a run for the D before it. In a repeat, that may lie any distance before the window. */
    private boolean isEnteredFromAbove(EditBand band, int[] distances, long origin, int last) throws IOException {
        int distance = distances[last];
        if (distance == 0) {
            return true;
        }
        int i = last;
        for (int stride = 8; distances[i] == distance; i--) {
            if (i == 0) {
                checkpoint.pass();
                stride = Math.min(2 * stride, MAX_ENDS);
                distances = band.distances(origin - stride, origin);
                origin -= stride;
                i = stride;
            }
        }
        return distances[i] > distance;
    }
}
