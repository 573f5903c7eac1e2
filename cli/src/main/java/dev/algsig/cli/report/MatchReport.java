package dev.algsig.cli.report;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import java.io.IOException;

/** {@code -o}: the text of each match, on a line of its own. */
public record MatchReport(Output out, Prefix prefix, RecordText text) implements Report {
    public MatchReport(Output out, Prefix prefix) {
        this(out, prefix, new RecordText());
    }

    @Override
    public boolean readsSpans(Result record) {
        return true;
    }

    @Override
    public boolean print(Result record) throws IOException {
        SeparateMatches.forEach(record, new Excerpt(0).lines(prefix, record, text.of(record), out));
        return true;
    }
}
