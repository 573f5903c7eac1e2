package dev.algsig.run;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import dev.algsig.term.PreparedQuery;
import java.io.IOException;

/**
 * One run of a search, as one of its targets sees it.
 *
 * @param counters those of the whole run, which only the searching thread writes to
 * @param maxThreads a bound on the threads that the target would use otherwise
 */
public record Request(
        PreparedQuery query,
        Filter filter,
        Order order,
        Checkpoint checkpoint,
        Counters counters,
        int maxThreads,
        Labels labels) {
    /**
     * How the target's records are to be presented.
     *
     * @param target its place among the search's targets
     */
    public record Labels(int target, FileColumn files) {
        private static final Labels DEFAULT = new Labels(0, Source::fileRun);
    }

    /** Tells the files of records. A source does that itself, but the one who has read the files may know better. Thread-safe. */
    public interface FileColumn {
        FileRun runOf(Source source, int ordinal) throws IOException;
    }

    /** Starts a run. */
    public Request(PreparedQuery query, Filter filter, Order order, Checkpoint checkpoint, int maxThreads) {
        this(query, filter, order, checkpoint, new Counters(), maxThreads, Labels.DEFAULT);
    }

    public Request with(PreparedQuery other, Filter changed) {
        return new Request(other, changed, order, checkpoint, counters, maxThreads, labels);
    }

    public Request with(Labels changed) {
        return new Request(query, filter, order, checkpoint, counters, maxThreads, changed);
    }
}
