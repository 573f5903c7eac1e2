package dev.algsig.cli.report;

import dev.algsig.cli.output.Console;
import dev.algsig.ingest.WholeWriter;
import dev.algsig.match.Result;
import java.io.IOException;

/** {@code --whole}: rows, objects and reads in their own format. A row counts once, however many of its fields are selected. */
public final class WholeReport implements Report {
    private final WholeWriter writer;

    public WholeReport(Console console, boolean inverted) {
        writer = new WholeWriter(console.out().asData(), inverted, console::warn);
    }

    @Override
    public boolean print(Result record) throws IOException {
        return writer.write(record);
    }

    @Override
    public boolean readsSpans(Result record) {
        return false;
    }

    @Override
    public boolean countsEveryRecord() {
        return false;
    }
}
