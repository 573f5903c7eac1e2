package dev.algsig.cli.search;

import dev.algsig.cli.output.RecordText;
import dev.algsig.cli.report.Report;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import java.io.IOException;
import java.nio.file.Path;

/** Runs each search into a report, and keeps the count of records over all of them for {@code -m}. */
final class Printing implements Targets.Action {
    private final Report report;
    private final long maxRecords;
    private final boolean newest;
    private final boolean countsMatches;
    private final Totals totals;
    private long selected;

    /** With {@code countsMatches}, the totals include the matches that the report has no use for. */
    Printing(Report report, long maxRecords, boolean newest, boolean countsMatches, Totals totals) {
        this.report = report;
        this.maxRecords = maxRecords;
        this.newest = newest;
        this.countsMatches = countsMatches;
        this.totals = totals;
    }

    @Override
    public void files(Search search) throws IOException {
        print(search, Byte.SIZE);
    }

    @Override
    public boolean store(Path folder, Search search, int symbolBits) throws IOException {
        print(search, symbolBits);
        return true;
    }

    private void print(Search search, int symbolBits) throws IOException {
        ResultHandler printer = report.handler(new RecordText(symbolBits));
        Search ordered = newest ? search.newestFirst() : search;
        totals.measure(() -> ordered.limit(maxRecords - selected).forEach(result -> {
            selected++;
            printer.onResult(result);
            if (countsMatches && !report.readsSpans(result)) {
                result.forEachSpan(_ -> true);
            }
            return !isDone();
        }));
    }

    @Override
    public boolean isDone() {
        return selected >= maxRecords;
    }

    long selected() {
        return selected;
    }

    Totals totals() {
        return totals;
    }
}
