package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Checkpoint;
import dev.algsig.run.Chain;
import dev.algsig.run.Collector;
import dev.algsig.run.Filter;
import dev.algsig.run.Order;
import dev.algsig.run.Request;
import dev.algsig.run.Target;
import dev.algsig.run.collect.Count;
import dev.algsig.run.collect.FileList;
import dev.algsig.run.collect.Hit;
import dev.algsig.run.collect.Hits;
import dev.algsig.run.collect.Records;
import dev.algsig.source.Times;
import dev.algsig.term.PreparedQuery;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one kind of {@link Search}. Each way to run it is a {@link Collector}. It is also a {@link Target} itself, and so can be a part of a
 * larger search, which then brings its own order and deadline. Immutable.
 */
record QuerySearch(
        Target target,
        PreparedQuery query,
        Filter filter,
        Order order,
        @Nullable Duration timeLimit) implements Search, Target {
    QuerySearch(Target target, Query query) {
        this(target, query.prepared(), Filter.NONE, Order.DEFAULT, null);
    }

    /** The library's own sources are targets as they are, and that is how a snapshot or an input makes its search. */
    static Search over(Query query, List<? extends Searchable> searchables) {
        if (searchables.size() == 1 && searchables.getFirst() instanceof Target own) {
            own.check(query.prepared());
            return new QuerySearch(own, query);
        }
        List<Target> targets = new ArrayList<>();
        for (Searchable searchable : searchables) {
            QuerySearch part = (QuerySearch) searchable.find(query);
            if (!part.order.equals(Order.DEFAULT) || part.timeLimit != null) {
                throw new IllegalArgumentException(
                        "a target cannot have an order, limit, context or timeout of its own; set those on the whole search");
            }
            targets.add(part);
        }
        return new QuerySearch(new Chain(targets), query);
    }

    private Search with(Filter changed) {
        return new QuerySearch(target, query, changed, order, timeLimit);
    }

    private Search with(Order changed) {
        return new QuerySearch(target, query, filter, changed, timeLimit);
    }

    @Override
    public Search newestFirst() {
        return with(new Order(true, order.limit(), order.context()));
    }

    @Override
    public Search ids(long from, long to) {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException(
                    "ids run from 0 upwards, so there is no range from " + from + " to " + to);
        }
        return with(filter.withIds(new Filter.Range(from, to)));
    }

    @Override
    public Search times(Instant from, Instant to) {
        return with(filter.withTimes(new Filter.Range(Times.clamp(from), Times.clamp(to))));
    }

    @Override
    public Search files(Predicate<String> test) {
        return with(filter.withFiles(requireNonNull(test)));
    }

    @Override
    public Search names(Predicate<String> test) {
        return with(filter.withNames(requireNonNull(test)));
    }

    @Override
    public Search kind(RecordKind kind) {
        return with(filter.withSequences(requireNonNull(kind) == RecordKind.SEQUENCE));
    }

    @Override
    public Search context(int before, int after) {
        if (before < 0 || after < 0) {
            throw new IllegalArgumentException("context must be at least 0 records, not " + Math.min(before, after));
        }
        return with(new Order(order.descending(), order.limit(), new Order.Context(before, after)));
    }

    @Override
    public Search limit(long records) {
        if (records < 0) {
            throw new IllegalArgumentException("a limit must be at least 0, not " + records);
        }
        return with(new Order(order.descending(), records, order.context()));
    }

    @Override
    public Search timeout(Duration timeout) {
        return new QuerySearch(target, query, filter, order, requireNonNull(timeout));
    }

    private Request start(Order arranged, int maxThreads) {
        Checkpoint checkpoint = target.ignoresInterrupts()
                ? Checkpoint.NONE
                : maxThreads == 1 ? Checkpoint.ofAnyThread() : Checkpoint.ofThisThread();
        return new Request(
                query,
                filter,
                arranged,
                timeLimit == null ? checkpoint : new Deadline(checkpoint, timeLimit, System.nanoTime()),
                maxThreads);
    }

    /** Starts a run that gives no context. */
    private Request startBare() {
        return start(
                order.context() == null ? order : new Order(order.descending(), order.limit(), null),
                Integer.MAX_VALUE);
    }

    @Override
    public SearchStats forEach(ResultHandler handler) throws IOException {
        Request request = start(order, Integer.MAX_VALUE);
        return target.whileOpen(() -> {
            try (Hits hits = new Hits(target, request)) {
                Hit hit;
                do {
                    hit = hits.next();
                } while (hit != null && handler.onResult(new FoundRecord(hit)));
            }
            return new Statistics(request.counters());
        });
    }

    @Override
    public SearchStats forEachMatch(MatchHandler handler) throws IOException {
        Request request = startBare();
        return target.whileOpen(() -> {
            try (Records records = new Records(target, request)) {
                boolean more = true;
                while (more && records.next()) {
                    long id = records.selection().source().id(records.ordinal());
                    more = records.selection().visitMatches(records.ordinal(), (start, end, pattern, _, _) -> {
                        request.counters().matches++;
                        return handler.onMatch(new Match(id, start, end, pattern));
                    });
                }
            }
            return new Statistics(request.counters());
        });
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
        Request request = startBare();
        return collect(request, new Count(request, false)).records();
    }

    @Override
    public SearchStats tally() throws IOException {
        Request request = startBare();
        return collect(request, new Count(request, true));
    }

    @Override
    public SearchStats forEachFile(FileHandler handler) throws IOException {
        Request request = startBare();
        return collect(request, new FileList(request, handler::onFile, null));
    }

    @Override
    public SearchStats forEachOtherFile(FileHandler handler) throws IOException {
        Request request = start(Order.DEFAULT, Integer.MAX_VALUE);
        SequencedSet<String> searched = new LinkedHashSet<>();
        FileList selected = new FileList(request, _ -> true, searched::add);
        SearchStats stats = collect(request, selected);
        for (String file : order.descending() ? searched.reversed() : searched) {
            if (!selected.isDoneWith(file) && !handler.onFile(file)) {
                break;
            }
        }
        return stats;
    }

    private SearchStats collect(Request request, Collector collector) throws IOException {
        if (request.order().limit() > 0) {
            target.run(request, collector);
        }
        return new Statistics(request.counters());
    }

    @Override
    public Stream<Result> stream() {
        // No other thread may be reading between two elements, when nothing keeps the sources open.
        ResultIterator results = new ResultIterator(target, start(order, 1));
        return StreamSupport.stream(results, false).onClose(results::close);
    }

    @Override
    public String explain() throws IOException {
        Request request = startBare();
        List<String> plans = target.whileOpen(() -> target.explain(request, new Count(request, true)));
        return "query: " + query.root() + "\n"
                + plans.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    @Override
    public Cursor open(Request request, Collector collector) throws IOException {
        return target.open(request.with(query, filter.and(request.filter())), collector);
    }

    @Override
    public List<String> explain(Request request, Collector collector) throws IOException {
        return target.explain(request.with(query, filter.and(request.filter())), collector);
    }

    @Override
    public <T> T whileOpen(Work<T> work) throws IOException {
        return target.whileOpen(work);
    }

    @Override
    public String toString() {
        return "search for " + query.root();
    }
}
