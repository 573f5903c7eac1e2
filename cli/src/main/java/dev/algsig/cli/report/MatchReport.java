package dev.algsig.cli.report;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;

/** {@code -o}: the text of each match, on a line of its own. */
public record MatchReport(Output out, Prefix prefix) implements Report {
    @Override
    public boolean readsSpans(Result record) {
        return true;
    }

    @Override
    public ResultHandler handler(RecordText text) {
        Excerpt bare = new Excerpt(0);
        return record -> {
            SeparateMatches.forEach(record, bare.lines(prefix, record.name(), text.of(record), out));
            return true;
        };
    }
}
