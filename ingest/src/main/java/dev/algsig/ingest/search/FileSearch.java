package dev.algsig.ingest.search;

import dev.algsig.ingest.feed.Feed;
import dev.algsig.run.Scope;
import dev.algsig.run.Target;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of a search of files, as its cursors see it.
 *
 * @param scopes makes the scope of the run, given the cursor that finds the neighbours of records
 */
record FileSearch(
        Feed feed,
        @Nullable SpellingWatch spellings,
        Stores stores,
        boolean searchesStores,
        Function<Scope.Neighbours, Scope> scopes) {
    /** Starts the search of a store that has come up, or returns null if it is not to be searched now. */
    interface Stores {
        Target.@Nullable Cursor open(ChunkSearch.StoreFolder store) throws IOException;
    }
}
