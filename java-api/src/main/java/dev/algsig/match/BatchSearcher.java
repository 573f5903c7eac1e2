package dev.algsig.match;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.engine.AsciiCase;
import dev.algsig.match.engine.HitCursor;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.QueryPlan;
import dev.algsig.match.engine.Scanner;
import dev.algsig.match.engine.SignatureSweep;
import dev.algsig.match.engine.Sweep;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query over plain records in memory, and finds what a store of them would. It encodes and scans a cache-sized
 * block at a time, or for several patterns runs an automaton. Thread-safe.
 */
public final class BatchSearcher {
    /** The search with case, or the one without. */
    private record Route(@Nullable QueryPlan plan, List<Needle> needles, Scanner scans) {}

    private final Query query;
    private final GaloisField field;
    private final LogTables tables;
    private final Dispatcher dispatcher;
    private final List<Needle> needles;
    private final Map<Boolean, Route> routes = new ConcurrentHashMap<>();

    private BatchSearcher(Query query, GaloisField field, Dispatcher dispatcher) {
        this.query = query;
        this.field = field;
        this.dispatcher = dispatcher;
        tables = LogTables.of(field.bits(), field.alpha());
        needles = Needle.of(query, tables);
    }

    /** Returns a searcher for 8-bit symbols, on the {@linkplain Backend#configured configured} backend. */
    public static BatchSearcher of(Query query) {
        return of(query, GaloisField.of(8), Backend.configured());
    }

    /** Returns a searcher for the symbols of a field, on a backend. */
    public static BatchSearcher of(Query query, GaloisField field, Backend backend) {
        return new BatchSearcher(query, field, Dispatcher.of(backend.require().toString()));
    }

    /** Passes each match to the handler until that returns false. A match's id is its record's index in the batch. */
    public SearchStats search(Batch records, RecordKind kind, MatchHandler handler) throws IOException {
        long symbols = records.symbols(field);
        int shift = tables.shift();
        Route route = routes.computeIfAbsent(query.ignoresCase(kind), this::route);
        QueryPlan plan = route.plan();
        Sweep sweep = plan == null
                ? new SignatureSweep(route.scans())
                : plan.sweep(route.needles(), route.scans(), symbols, true, dispatcher);
        Tally tally = new Tally();
        int record = 0;
        for (long from = 0; from < symbols; from += sweep.chunk()) {
            HitCursor hit = sweep.scanPlain(records.data(), from, Math.min(symbols, from + sweep.chunk()), tally);
            while (hit.next()) {
                while (records.offset(record + 1) >> shift <= hit.start) {
                    record++;
                }
                long origin = records.offset(record) >> shift;
                if (hit.end <= records.offset(record + 1) >> shift) {
                    tally.matches++;
                    int pattern = plan == null ? hit.pattern : plan.owner(hit.pattern);
                    if (!handler.onMatch(new Match(record, hit.start - origin, hit.end - origin, pattern))) {
                        return tally;
                    }
                }
            }
        }
        return tally;
    }

    /** Returns all matches, ordered by record, then start, then pattern. */
    public List<Match> search(Batch records, RecordKind kind) {
        List<Match> matches = new ArrayList<>();
        searchUnchecked(records, kind, matches::add);
        return matches;
    }

    /** Returns the number of matches, overlapping ones included. */
    public long count(Batch records, RecordKind kind) {
        return searchUnchecked(records, kind, _ -> true).matches();
    }

    private SearchStats searchUnchecked(Batch records, RecordKind kind, Predicate<Match> handler) {
        try {
            return search(records, kind, handler::test);
        } catch (IOException e) {
            throw new AssertionError("only a handler can fail to read or write", e);
        }
    }

    private Route route(boolean ignoreCase) {
        QueryPlan plan = QueryPlan.of(query, needles, ignoreCase);
        List<Needle> sought = plan == null ? needles : plan.needles(needles);
        int[] all = IntStream.range(0, sought.size()).toArray();
        return new Route(plan, sought, new Scanner(tables, dispatcher, sought, all, ignoreCase, AsciiCase.BOTH));
    }
}
