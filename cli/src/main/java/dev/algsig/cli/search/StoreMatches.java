package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.StoredText;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.RecordKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Passes a store's matches to a report, and fetches a record only if the report asks about it. */
final class StoreMatches implements MatchHandler, FoundRecord {
    private final Snapshot snapshot;
    private final StoredText text;
    private final Report report;
    private long id = -1;
    private @Nullable StoredRecord record;

    StoreMatches(Snapshot snapshot, int symbolBits, Report report) {
        this.snapshot = snapshot;
        this.report = report;
        text = new StoredText(symbolBits);
    }

    @Override
    public boolean onMatch(Match match) throws IOException {
        boolean first = match.id() != id;
        if (first) {
            id = match.id();
            record = null;
        }
        report.match(this, match, first);
        return true;
    }

    private StoredRecord record() throws IOException {
        if (record == null) {
            record = snapshot.get(id).orElseThrow();
        }
        return record;
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public String name() throws IOException {
        return record().name();
    }

    @Override
    public RecordKind kind() throws IOException {
        return record().kind();
    }

    @Override
    public void writeText(Output out) throws IOException {
        text.write(record(), out);
    }
}
