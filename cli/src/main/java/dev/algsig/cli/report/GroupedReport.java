package dev.algsig.cli.report;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.search.LineName;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Puts a line of {@code --} between another report's records wherever they are not neighbours, as grep does when it prints context. */
public final class GroupedReport implements Report {
    private final Report report;
    private final Output out;
    private boolean started;

    public GroupedReport(Report report, Output out) {
        this.report = report;
        this.out = out;
    }

    @Override
    public boolean readsSpans(Result record) {
        return report.readsSpans(record);
    }

    @Override
    public boolean printsContext() {
        return true;
    }

    @Override
    public ResultHandler handler(RecordText text) {
        ResultHandler printer = report.handler(text);
        return new ResultHandler() {
            private @Nullable LineName lastName;
            private long lastId;

            @Override
            public boolean onResult(Result record) throws IOException {
                // Sequences have no context, and their output must stay BED.
                if (record.kind() == RecordKind.TEXT) {
                    LineName name = LineName.of(record.name());
                    if (started && (lastName == null || record.id() != lastId + 1 || !name.follows(lastName))) {
                        out.text(Colour.SEPARATOR, "--").endLine();
                    }
                    started = true;
                    lastName = name;
                    lastId = record.id();
                }
                return printer.onResult(record);
            }
        };
    }
}
