package dev.algsig.store;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges cursors by record id. Segments' ids interleave, since a replaced record keeps its id and each kind of record
 * has its own segments. A cursor is not started before its turn, so a search that stops early leaves later ones alone.
 */
final class IdMerge<C extends IdCursor> {
    private record Waiting<C extends IdCursor>(C cursor, boolean started) {}

    private final PriorityQueue<Waiting<C>> waiting;
    private @Nullable C current;

    IdMerge(List<C> cursors) {
        waiting = new PriorityQueue<>(
                Math.max(1, cursors.size()),
                (a, b) -> Long.compare(a.cursor().id(), b.cursor().id()));
        cursors.forEach(cursor -> waiting.add(new Waiting<>(cursor, false)));
    }

    /** Returns an id that no other cursor's items come before. */
    long leastWaitingId() {
        return waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().cursor().id();
    }

    /** Returns the cursor that is on the next item, or null at the end. */
    @Nullable
    C next() throws IOException {
        C moving = current;
        while (true) {
            if (moving != null && moving.advance()) {
                if (moving.id() <= leastWaitingId()) {
                    current = moving;
                    return moving;
                }
                waiting.add(new Waiting<>(moving, true));
            }
            Waiting<C> first = waiting.poll();
            if (first == null || first.started()) {
                current = first == null ? null : first.cursor();
                return current;
            }
            moving = first.cursor();
        }
    }
}
