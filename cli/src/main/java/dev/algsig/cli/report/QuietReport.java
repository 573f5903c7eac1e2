package dev.algsig.cli.report;

import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;

/** {@code -q}: prints nothing. */
public final class QuietReport implements Report {
    @Override
    public ResultHandler handler(RecordText text) {
        return _ -> true;
    }

    @Override
    public boolean readsSpans(Result record) {
        return false;
    }
}
