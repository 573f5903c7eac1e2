package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.run.Sources;
import dev.algsig.source.BatchSource;
import dev.algsig.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Runs a query over plain records in memory, on the calling thread, and finds what a store of them would. Thread-safe. */
public final class BatchSearcher {
    private final Query query;
    private final GaloisField field;
    private final LogTables tables;
    private final Dispatcher dispatcher;

    private BatchSearcher(Query query, GaloisField field, Dispatcher dispatcher) {
        this.query = query;
        this.field = field;
        this.dispatcher = dispatcher;
        tables = LogTables.of(field.bits(), field.alpha());
        query.prepared().check(tables);
    }

    /** Returns a searcher for 8-bit symbols, on the {@linkplain Backend#configured configured} backend. */
    public static BatchSearcher of(Query query) {
        return of(query, GaloisField.of(8), Backend.configured());
    }

    /** Returns a searcher for the symbols of a field, on a backend. */
    public static BatchSearcher of(Query query, GaloisField field, Backend backend) {
        return new BatchSearcher(query, field, Dispatcher.of(backend.require().toString()));
    }

    /** Returns the search of a batch. A record's id is its index in the batch. */
    public Search find(Batch records, RecordKind kind) {
        return find(records, kind, false);
    }

    private Search find(Batch records, RecordKind kind, boolean ignoresInterrupts) {
        records.symbols(field);
        Source source = new BatchSource(records, tables, requireNonNull(kind) == RecordKind.SEQUENCE);
        return new QuerySearch(new Sources(List.of(source), dispatcher, 1, ignoresInterrupts), query);
    }

    /** Passes each match to the handler until that returns false. A match's id is its record's index in the batch. */
    public SearchStats search(Batch records, RecordKind kind, MatchHandler handler) throws IOException {
        return find(records, kind, true).forEachMatch(handler);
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
}
