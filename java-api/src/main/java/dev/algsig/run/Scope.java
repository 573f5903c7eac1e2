package dev.algsig.run;

import dev.algsig.engine.Counters;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.route.Resources;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One run of a search among records that share their ids: those of a snapshot, of a batch, or of a list of files. */
public final class Scope {
    /** A record, whose text has not been read. */
    public record Place(Source source, int ordinal) {
        public long id() throws IOException {
            return source.id(ordinal);
        }

        /**
         * Tells whether this record can come after another in one file. Its line is then no less, since the fields of a row share a line
         * and a file that is read again starts anew. Records without lines must have the same name, and sequences never follow.
         */
        public boolean follows(Place earlier) throws IOException {
            if (source.holdsSequences() || earlier.source.holdsSequences()) {
                return false;
            }
            long line = source.line(ordinal);
            long before = earlier.source.line(earlier.ordinal);
            return (line == Source.NO_LINE || before == Source.NO_LINE)
                    ? source.name(ordinal).equals(earlier.source.name(earlier.ordinal))
                    : (line >= before && file().equals(earlier.file()));
        }

        public String file() throws IOException {
            return source.fileRun(ordinal).file();
        }
    }

    /** Finds the context of records. Only the searching thread asks, and only within the search's context of a selected record. */
    public interface Neighbours {
        /** Returns the record of the same file that comes after another, or with a step of -1 before it, or null if there is none. */
        @Nullable
        Place of(Place place, int step) throws IOException;
    }

    private final Target target;
    private final Request request;
    private final Collector collector;
    private final Dispatcher dispatcher;
    private final int threads;
    private final Neighbours neighbours;

    public Scope(
            Target target,
            Request request,
            Collector collector,
            Dispatcher dispatcher,
            int threads,
            Neighbours neighbours) {
        this.target = target;
        this.request = request;
        this.collector = collector;
        this.dispatcher = dispatcher;
        this.threads = Math.min(threads, request.maxThreads());
        this.neighbours = neighbours;
    }

    public Target target() {
        return target;
    }

    public Request request() {
        return request;
    }

    public Collector collector() {
        return collector;
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    public int threads() {
        return threads;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    public FileRun fileRun(Source source, int ordinal) throws IOException {
        return request.labels().files().runOf(source, ordinal);
    }

    Resources resources(Counters counters) {
        return new Resources(
                dispatcher,
                threads,
                request.checkpoint(),
                counters,
                request.order().isLimited(),
                collector.need().locatesMatches());
    }
}
