package dev.algsig.cli.search;

import dev.algsig.cli.report.Report;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.Consumer;

/** Runs a search into a report, record by record. */
final class Printing implements Answer, ResultHandler {
    private final Report report;
    private final boolean wantsStats;
    private final Consumer<IOException> failures;
    private long limit;
    private long printed;

    /** Takes who hears of a record that cannot be read or printed. The search then goes on, as it does after any target's failure. */
    Printing(Report report, boolean wantsStats, Consumer<IOException> failures) {
        this.report = report;
        this.wantsStats = wantsStats;
        this.failures = failures;
    }

    @Override
    public Outcome give(Search search, long maxRecords) throws IOException {
        limit = maxRecords;
        SearchStats stats = (report.countsEveryRecord() || limit == 0 ? search.limit(limit) : search).forEach(this);
        report.finish();
        return new Outcome(printed > 0, stats);
    }

    @Override
    public boolean onResult(Result result) throws IOException {
        try {
            printed += report.print(result) && !result.isContext() ? 1 : 0;
            if (wantsStats && !report.readsSpans(result)) {
                result.forEachSpan(_ -> true);
            }
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            failures.accept(e);
        }
        return report.countsEveryRecord() || printed < limit;
    }
}
