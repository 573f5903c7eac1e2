package dev.algsig.ingest.ledger;

import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ids of a file's records, as ascending runs. A followed file gains a run with each commit, so the oldest are forgotten. */
public final class IdRanges {
    static final int MAX_RUNS = 256;

    /** The first id of each run, and the id after its last. */
    private long[] bounds = new long[2];

    private int size;

    public void add(long from, long to) {
        if (size > 0 && bounds[size - 1] == from) {
            bounds[size - 1] = to;
            return;
        }
        bounds = size < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * size);
        bounds[size++] = from;
        bounds[size++] = to;
    }

    /** Adds later ids, and keeps the last {@link #MAX_RUNS}. */
    void append(IdRanges later) {
        for (int i = 0; i < later.size; i += 2) {
            add(later.bounds[i], later.bounds[i + 1]);
        }
        if (size > 2 * MAX_RUNS) {
            bounds = Arrays.copyOfRange(bounds, size - 2 * MAX_RUNS, size);
            size = bounds.length;
        }
    }

    long[] bounds() {
        return Arrays.copyOf(bounds, size);
    }

    long count() {
        long count = 0;
        for (int i = 0; i < size; i += 2) {
            count += bounds[i + 1] - bounds[i];
        }
        return count;
    }

    /** Returns the last ids, in ascending order. */
    List<Long> last(int count) {
        List<Long> ids = new ArrayList<>();
        for (int i = size - 2; i >= 0 && ids.size() < count; i -= 2) {
            for (long id = bounds[i + 1] - 1; id >= bounds[i] && ids.size() < count; id--) {
                ids.addFirst(id);
            }
        }
        return ids;
    }

    public void deleteFrom(StoreWriter writer) throws IOException {
        for (int i = 0; i < size; i += 2) {
            writer.deleteIds(bounds[i], bounds[i + 1]);
        }
    }
}
