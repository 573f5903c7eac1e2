package dev.algsig.ingest.feed;

import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.LogWatch;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.ingest.ledger.Scope;
import dev.algsig.ingest.ledger.TextComparer;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds files whole, and notes them in the store's {@link Ledger} for later updates. */
final class Addition implements Loader.Account {
    private final Feed feed;
    private final StoreWriter writer;
    private final TextComparer comparer;
    private final @Nullable Ledger ledger;
    private final List<InputFile> read = new ArrayList<>();
    private long added;
    private long repeated;
    private String firstRepeated = "";

    /** Takes the ledger to keep, if there is one. */
    Addition(Feed feed, StoreWriter writer, @Nullable Ledger ledger) {
        this.feed = feed;
        this.writer = writer;
        this.ledger = ledger;
        comparer = new TextComparer(feed.readers(), feed.execution());
    }

    /** Returns the number of records that were added. */
    long run(Checkpoint checkpoint) throws IOException {
        new Loader(feed, writer, this).run(checkpoint);
        if (ledger != null) {
            if (ledger.isNew() && added == 0) {
                ledger.begin(/* hadRecords= */ new UntrackedRecords(writer, ledger, List.of()).hasOtherNames());
            }
            new Recall(feed, ledger).rememberAll();
            LogWatch.begin(ledger, comparer, new Scope(feed.roots(), List.of()), read);
            ledger.saveTo(writer);
        }
        if (repeated > 0) {
            feed.listener()
                    .warning(firstRepeated + ": the store had this file"
                            + (repeated > 1 ? " and " + (repeated - 1) + " more" : "")
                            + " already, and now has the records twice; --update adds only what is new");
        }
        return added;
    }

    @Override
    public @Nullable Reading open(InputFile file) throws IOException {
        return ledger != null && file.isRegular() ? Reading.toAdd(comparer, file) : null;
    }

    @Override
    public void close(@Nullable Reading reading, Placement placed, @Nullable IOException failure) throws IOException {
        if (ledger != null && ledger.isNew() && added == 0 && placed.added() > 0) {
            ledger.begin(/* hadRecords= */ placed.firstId() > 0);
        }
        added += placed.added();
        if (reading != null) {
            read.add(reading.file());
        }
        if (ledger != null
                && reading != null
                && ledger.recordAgain(reading, placed.met(), placed.ids())
                && repeated++ == 0) {
            firstRepeated = reading.file().name();
        }
        if (failure != null) {
            Loader.checkInterrupt();
            feed.listener().failure(failure);
        }
    }
}
