package dev.algsig.run;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges cursors by record id. Segments' ids interleave, since a replaced record keeps its id and each kind of record has its
 * own segments. A cursor is not started before its turn, so a search that stops early leaves the later ones alone.
 */
public final class IdMerge<C extends IdMerge.Member> {
    /** Steps through records in order of id. */
    public interface Member {
        boolean next() throws IOException;

        /** Returns the current record's id or, before the first, one that no record of this cursor comes before. */
        long id();
    }

    private record Waiting<C extends Member>(C cursor, long rank, boolean started) implements Comparable<Waiting<C>> {
        @Override
        public int compareTo(Waiting<C> other) {
            return Long.compare(rank, other.rank);
        }
    }

    private final PriorityQueue<Waiting<C>> waiting;

    /** An id XORed with this is its rank, and ranks ascend. */
    private final long direction;

    private @Nullable C current;

    public IdMerge(List<C> cursors, boolean descending) {
        direction = descending ? -1 : 0;
        waiting = new PriorityQueue<>(Math.max(1, cursors.size()));
        for (int i = 0; i < cursors.size(); i++) {
            waiting.add(new Waiting<>(cursors.get(i), cursors.get(i).id() ^ direction, false));
        }
    }

    /** Returns a rank that no other cursor's records come before. In ascending order a rank is an id. */
    public long nextWaiting() {
        return waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().rank();
    }

    /** Returns the cursor that is on the next record, or null at the end. */
    public @Nullable C next() throws IOException {
        C moving = current;
        while (true) {
            if (moving != null && moving.next()) {
                long rank = moving.id() ^ direction;
                if (rank <= nextWaiting()) {
                    current = moving;
                    return moving;
                }
                waiting.add(new Waiting<>(moving, rank, true));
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
