package dev.algsig.match;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.engine.AsciiCase;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Scanner;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs a query over plain records in memory, and finds what a store of them would. It encodes and scans a cache-sized
 * block at a time. Thread-safe.
 */
public final class BatchSearcher {
    private final Query query;
    private final LogTables field;
    private final List<Needle> needles;
    private final Scanner exact;
    private final Scanner folded;

    private BatchSearcher(Query query, LogTables field, Dispatcher dispatcher) {
        this.query = query;
        this.field = field;
        needles = Needle.of(query, field);
        int[] all = IntStream.range(0, needles.size()).toArray();
        exact = new Scanner(field, dispatcher, needles, all, false, AsciiCase.BOTH);
        folded = new Scanner(field, dispatcher, needles, all, true, AsciiCase.BOTH);
    }

    /** Returns a searcher for 8-bit symbols, on the {@linkplain Backend#configured configured} backend. */
    public static BatchSearcher of(Query query) {
        return of(query, GaloisField.of(8), Backend.configured());
    }

    /** Returns a searcher for the symbols of a field, on a backend. */
    public static BatchSearcher of(Query query, GaloisField field, Backend backend) {
        return new BatchSearcher(
                query,
                LogTables.of(field.bits(), field.alpha()),
                Dispatcher.of(backend.require().toString()));
    }

    /** Passes each match to the handler until that returns false. A match's id is its record's index in the batch. */
    public SearchStats search(Batch records, RecordKind kind, MatchHandler handler) throws IOException {
        int shift = field.shift();
        for (int i = 0; shift > 0 && i < records.size(); i++) {
            field.symbolsIn(records.offset(i + 1) - records.offset(i));
        }
        Scanner scanner = query.ignoresCase(kind) ? folded : exact;
        long symbols = records.data().byteSize() >> shift;
        Tally tally = new Tally();
        int record = 0;
        for (long from = 0; from < symbols; from += scanner.chunk()) {
            Hits hits = scanner.scanPlain(records.data(), from, Math.min(symbols, from + scanner.chunk()), tally);
            for (int i = 0; i < hits.size(); i++) {
                while (records.offset(record + 1) >> shift <= hits.position(i)) {
                    record++;
                }
                long origin = records.offset(record) >> shift;
                long end = hits.position(i) + needles.get(hits.pattern(i)).length();
                if (end <= records.offset(record + 1) >> shift) {
                    tally.matches++;
                    if (!handler.onMatch(new Match(record, hits.position(i) - origin, end - origin, hits.pattern(i)))) {
                        return tally;
                    }
                }
            }
        }
        return tally;
    }
}
