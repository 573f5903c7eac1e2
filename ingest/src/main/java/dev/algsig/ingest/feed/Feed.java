package dev.algsig.ingest.feed;

import dev.algsig.backend.Execution;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.search.Executor;
import dev.algsig.search.Options;
import dev.algsig.search.PreparedQuery;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.List;

/**
 * Files, the way to read them, and who hears of problems. The public {@code Input} is a front for this. The command uses it
 * directly, since it also has names that are not text, and searches stores among the files.
 */
public record Feed(List<InputFile> roots, Readers readers, Listener listener, Execution execution) {
    /** Adds every record, in order, and returns how many there were. */
    public long addTo(StoreWriter writer) throws IOException {
        return new Loader(this, writer).run();
    }

    public Search find(Query query) {
        return new Executor(
                new FileTarget(this),
                PreparedQuery.of(query),
                Options.DEFAULT,
                Dispatcher.of(execution.backend().toString()),
                execution.threads());
    }
}
