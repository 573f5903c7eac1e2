package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import java.io.IOException;

/** One number for all targets: of matching records, or of matches. */
public final class CountReport extends Report {
    private final Output out;
    private final boolean records;
    private long count;

    public CountReport(Output out, boolean records) {
        this.out = out;
        this.records = records;
    }

    @Override
    boolean wantsEveryMatch(FoundRecord record) {
        return !records;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) {
        count++;
    }

    @Override
    void unmatched(FoundRecord record) {
        count++;
    }

    @Override
    public void finish() throws IOException {
        out.line(Long.toString(count));
    }
}
