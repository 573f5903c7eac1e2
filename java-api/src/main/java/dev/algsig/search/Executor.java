package dev.algsig.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The one kind of {@link Search}. Each way to run it is a collector, which takes the selected records one by one. Immutable. */
public final class Executor implements Search {
    /** Takes the record that a cursor is on, and returns whether the search should go on. */
    public interface Collector {
        boolean collect(RecordCursor cursor) throws IOException;
    }

    private final Target target;
    private final PreparedQuery query;
    private final Options options;
    private final Dispatcher dispatcher;
    private final int threads;

    public Executor(Target target, PreparedQuery query, Options options, Dispatcher dispatcher, int threads) {
        this.target = target;
        this.query = query;
        this.options = options;
        this.dispatcher = dispatcher;
        this.threads = threads;
    }

    private Executor with(Options changed) {
        return new Executor(target, query, changed, dispatcher, threads);
    }

    @Override
    public Search newestFirst() {
        return with(options.withNewestFirst());
    }

    @Override
    public Search ids(long from, long to) {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException(
                    "ids run from 0 upwards, so there is no range from " + from + " to " + to);
        }
        return with(options.withIds(from, to));
    }

    @Override
    public Search times(Instant from, Instant to) {
        return with(options.withTimes(new Options.TimeRange(Times.clamp(from), Times.clamp(to))));
    }

    @Override
    public Search names(Predicate<String> filter) {
        return with(options.withNames(requireNonNull(filter)));
    }

    @Override
    public Search kind(RecordKind kind) {
        return with(options.withKind(requireNonNull(kind)));
    }

    @Override
    public Search context(int before, int after) {
        if (before < 0 || after < 0) {
            throw new IllegalArgumentException("context must be at least 0 records, not " + Math.min(before, after));
        }
        return with(options.withContext(new Options.Context(before, after)));
    }

    @Override
    public Search limit(long records) {
        if (records < 0) {
            throw new IllegalArgumentException("a limit must be at least 0, not " + records);
        }
        return with(options.withLimit(records));
    }

    @Override
    public Search timeout(Duration timeout) {
        return with(options.withTimeout(requireNonNull(timeout)));
    }

    /** Runs the search to its end, or until the collector has had enough. */
    public SearchStats run(Collector collector) throws IOException {
        Request request = new Request(query, options, dispatcher, threads);
        return target.whileOpen(() -> {
            try (Target.Cursor cursor = target.open(request)) {
                for (long left = options.limit(); left > 0; left--) {
                    RecordCursor record = cursor.next();
                    if (record == null || !collector.collect(record)) {
                        break;
                    }
                }
            }
            return request.counters();
        });
    }

    @Override
    public SearchStats forEach(ResultHandler handler) throws IOException {
        Request request = new Request(query, options, dispatcher, threads);
        return target.whileOpen(() -> {
            try (Results results = new Results(target, request)) {
                for (FoundRecord result; (result = results.next()) != null; ) {
                    try {
                        if (!handler.onResult(result)) {
                            break;
                        }
                    } finally {
                        result.detach();
                    }
                }
            }
            return request.counters();
        });
    }

    @Override
    public SearchStats forEachMatch(MatchHandler handler) throws IOException {
        return run(cursor -> cursor.visitMatches(() -> handler.onMatch(cursor.match())));
    }

    @Override
    public List<Result> results() throws IOException {
        List<Result> results = new ArrayList<>();
        forEach(result -> {
            result.spans();
            return results.add(result);
        });
        return results;
    }

    @Override
    public List<Match> matches() throws IOException {
        List<Match> matches = new ArrayList<>();
        forEachMatch(matches::add);
        return matches;
    }

    @Override
    public long count() throws IOException {
        long[] count = {0};
        with(options.withoutSpans()).run(_ -> ++count[0] > 0);
        return count[0];
    }

    @Override
    public Stream<Result> stream() {
        // No other thread may be reading between two elements, when nothing keeps the sources open.
        ResultIterator results = new ResultIterator(target, new Request(query, options, dispatcher, 1));
        return StreamSupport.stream(results, false).onClose(results::close);
    }

    @Override
    public String explain() throws IOException {
        List<String> plans = target.whileOpen(() -> target.explain(new Request(query, options, dispatcher, threads)));
        return "query: " + query.root() + "\n"
                + plans.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return "search for " + query.root();
    }
}
