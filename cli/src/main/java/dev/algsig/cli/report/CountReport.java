package dev.algsig.cli.report;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import java.io.IOException;

/** One number for all targets: of selected records, or of matches. */
public final class CountReport implements Report {
    private final Output out;
    private final boolean records;
    private long count;

    public CountReport(Output out, boolean records) {
        this.out = out;
        this.records = records;
    }

    @Override
    public ResultHandler handler(RecordText text) {
        return records ? _ -> countOne() : record -> record.forEachSpan(_ -> countOne());
    }

    private boolean countOne() {
        count++;
        return true;
    }

    @Override
    public boolean readsSpans(Result record) {
        return !records;
    }

    @Override
    public void finish() throws IOException {
        out.line(Long.toString(count));
    }
}
