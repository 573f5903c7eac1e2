package dev.algsig.ingest.ledger;

import dev.algsig.ingest.ledger.IdRanges.Run;
import dev.algsig.source.Times;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/**
 * Gives an age to records that have no time of their own: for an id, the modification time that its file had when the record was read.
 * It is {@link Times#NONE} for a record that the ledger does not trace, such as one from a pipe. Not thread-safe.
 */
public final class FileAges implements LongUnaryOperator {
    private final NavigableMap<Long, Run> runs = new TreeMap<>();
    /** Ids are asked for in order, so most lie in the same run, or the same gap between runs, as the one before. */
    private Run latest = new Run(0, 0, Times.NONE);

    public FileAges(StoreWriter writer) throws IOException {
        Ledger ledger = Ledger.of(writer);
        if (ledger != null) {
            for (StoredFile file : ledger.files()) {
                file.ids.runs().forEach(run -> runs.put(run.from(), run));
            }
        }
    }

    @Override
    public long applyAsLong(long id) {
        if (id < latest.from() || id >= latest.to()) {
            Map.Entry<Long, Run> before = runs.floorEntry(id);
            if (before != null && id < before.getValue().to()) {
                latest = before.getValue();
            } else {
                Long next = runs.higherKey(id);
                latest = new Run(id, next == null ? Long.MAX_VALUE : next, Times.NONE);
            }
        }
        return latest.written();
    }
}
