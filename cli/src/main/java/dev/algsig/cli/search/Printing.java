package dev.algsig.cli.search;

import dev.algsig.cli.output.RecordText;
import dev.algsig.cli.report.Report;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs each search into a report, and keeps the count of records over all of them for {@code -m}. */
final class Printing implements Targets.Action {
    private final Report report;
    private final long maxRecords;
    private final UnaryOperator<Search> arrangement;
    private final boolean countsMatches;
    private final Totals totals;
    private long selected;

    /**
     * Prepares to print.
     *
     * @param arrangement gives a search its order and its context
     * @param countsMatches whether the totals include the matches that the report has no use for
     */
    Printing(Report report, long maxRecords, UnaryOperator<Search> arrangement, boolean countsMatches, Totals totals) {
        this.report = report;
        this.maxRecords = maxRecords;
        this.arrangement = arrangement;
        this.countsMatches = countsMatches;
        this.totals = totals;
    }

    @Override
    public void files(Search search) throws IOException {
        print(search, Byte.SIZE, null);
        report.finish();
    }

    @Override
    public boolean store(Targets.StoreSearch store) throws IOException {
        print(store.search(), store.symbolBits(), store.files().sifts() ? store.files() : null);
        return true;
    }

    private void print(Search search, int symbolBits, @Nullable StoredFiles sieve) throws IOException {
        Search arranged = arrangement.apply(search);
        Search limited = report.countsEveryRecord() && sieve == null ? arranged.limit(maxRecords - selected) : arranged;
        if (!isDone()) {
            ResultHandler printer = new Printer(report.handler(new RecordText(symbolBits)));
            totals.measure(() -> limited.forEach(sieve == null ? printer : sieve.sift(printer)));
        }
    }

    /** A search's own limit does not know of the records that the stores among its files give, so this counts too. */
    private final class Printer implements ResultHandler {
        private final ResultHandler handler;
        private long lastId;

        Printer(ResultHandler handler) {
            this.handler = handler;
        }

        @Override
        public boolean onResult(Result result) throws IOException {
            if (isDone() && !(result.isContext() && result.id() == lastId + 1)) {
                return false;
            }
            lastId = result.id();
            selected += handler.onResult(result) && !result.isContext() ? 1 : 0;
            if (countsMatches && !report.readsSpans(result)) {
                result.forEachSpan(_ -> true);
            }
            return !isDone() || report.printsContext();
        }
    }

    @Override
    public boolean isDone() {
        return selected >= maxRecords;
    }

    @Override
    public boolean hasSelected() {
        return selected > 0;
    }
}
