package dev.algsig.cli.report;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Console;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import java.io.IOException;

/** Puts a line of {@code --} between another report's records wherever they are not neighbours, as grep does when it prints context. */
public final class GroupedReport implements Report {
    private final Report report;
    private final Console console;
    private boolean warned;
    private boolean started;

    public GroupedReport(Report report, Console console) {
        this.report = report;
        this.console = console;
    }

    @Override
    public boolean readsSpans(Result record) {
        return report.readsSpans(record);
    }

    @Override
    public boolean print(Result record) throws IOException {
        if (record.kind() == RecordKind.TEXT) {
            if (started && record.startsGroup()) {
                console.out().text(Colour.SEPARATOR, "--").endLine();
            }
            started = true;
        } else if (!warned) {
            warned = true;
            console.warn("sequences have no lines of context; to see the bases around a match, give --window N");
        }
        return report.print(record);
    }
}
