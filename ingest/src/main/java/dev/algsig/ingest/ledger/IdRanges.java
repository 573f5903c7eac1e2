package dev.algsig.ingest.ledger;

import dev.algsig.source.Times;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The ids of a file's records, as ascending runs. Files that grow in turns gain a run with each commit, so only the first run and the
 * latest are kept.
 */
public final class IdRanges {
    static final int MAX_RUNS = 256;

    /**
     * The ids in {@code [from, to)}.
     *
     * @param written the file's modification time when the last of them was read, in microseconds, or {@link Times#NONE}
     */
    record Run(long from, long to, long written) {}

    private final List<Run> runs = new ArrayList<>(1);

    public void add(long from, long to) {
        add(new Run(from, to, Times.NONE));
    }

    void add(Run run) {
        boolean joins = !runs.isEmpty() && runs.getLast().to() == run.from();
        runs.add(joins ? new Run(runs.removeLast().from(), run.to(), run.written()) : run);
    }

    /** Adds later ids, which were read from a file that had this modification time. */
    void append(IdRanges later, long written) {
        for (Run run : later.runs) {
            add(new Run(run.from(), run.to(), written));
        }
        if (runs.size() > MAX_RUNS) {
            runs.subList(1, 1 + runs.size() - MAX_RUNS).clear();
        }
    }

    /** Gives all runs one time. */
    void date(long written) {
        runs.replaceAll(run -> new Run(run.from(), run.to(), written));
    }

    List<Run> runs() {
        return Collections.unmodifiableList(runs);
    }

    long count() {
        long count = 0;
        for (Run run : runs) {
            count += run.to() - run.from();
        }
        return count;
    }

    /** Returns the last ids, in ascending order. */
    List<Long> last(int count) {
        List<Long> ids = new ArrayList<>();
        for (Run run : runs.reversed()) {
            for (long id = run.to() - 1; id >= run.from() && ids.size() < count; id--) {
                ids.addFirst(id);
            }
        }
        return ids;
    }

    public void deleteFrom(StoreWriter writer) throws IOException {
        for (Run run : runs) {
            writer.deleteIds(run.from(), run.to());
        }
    }
}
