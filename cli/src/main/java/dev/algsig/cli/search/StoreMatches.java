package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.StoredText;
import dev.algsig.match.Match;
import dev.algsig.match.MatchHandler;
import dev.algsig.match.RecordKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes a store's matches to a selection, and fetches a record only if something asks about it. */
final class StoreMatches implements MatchHandler, FoundRecord {
    private static final int PAGE_BITS = 16;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final BitSet EMPTY_PAGE = new BitSet();

    private final Snapshot snapshot;
    private final int symbolBits;
    private final StoredText text;
    private final Selection selection;

    /** For {@code -v}, the ids that qualified, in pages. */
    private final Map<Long, BitSet> qualified = new HashMap<>();

    private long id = -1;
    private @Nullable StoredRecord record;

    StoreMatches(Snapshot snapshot, int symbolBits, Selection selection) {
        this.snapshot = snapshot;
        this.symbolBits = symbolBits;
        this.selection = selection;
        text = new StoredText(symbolBits);
    }

    @Override
    public boolean onMatch(Match match) throws IOException {
        if (match.id() != id) {
            endRecord();
            if (selection.isFull()) {
                return false;
            }
            id = match.id();
            record = null;
        }
        selection.match(this, match);
        return !selection.isDone(this);
    }

    private void endRecord() throws IOException {
        if (selection.endRecord() && selection.isInverted()) {
            qualified.computeIfAbsent(id >> PAGE_BITS, _ -> new BitSet()).set((int) id & PAGE_MASK);
        }
    }

    /** Does what is due after the last match. */
    void finish() throws IOException {
        endRecord();
        if (selection.isInverted()) {
            snapshot.forEach(stored -> {
                id = stored.id();
                record = stored;
                if (!qualified.getOrDefault(id >> PAGE_BITS, EMPTY_PAGE).get((int) id & PAGE_MASK)) {
                    selection.unmatched(this);
                }
                return !selection.isFull();
            });
        }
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
    public int symbolBits() {
        return symbolBits;
    }

    @Override
    public long length() throws IOException {
        return record().length();
    }

    @Override
    public int symbol(long offset) throws IOException {
        return text.symbol(record(), offset);
    }

    @Override
    public void writeText(long from, long to, Output out) throws IOException {
        text.write(record(), from, to, out);
    }
}
