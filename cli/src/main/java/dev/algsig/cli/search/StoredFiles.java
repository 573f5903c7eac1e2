package dev.algsig.cli.search;

import dev.algsig.cli.output.Console;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.ledger.RecordFiles;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.ResultHandler;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files of one store that the globs choose. A line's name has its file, so a search can leave out other files' lines itself. A
 * sequence's name has not, so where the store has such records, the results are sifted instead.
 */
final class StoredFiles {
    private final Path folder;
    private final FileSelection selection;
    private final Console console;

    /** Null if the search can choose by name. */
    private final @Nullable RecordFiles origins;

    private boolean warned;

    StoredFiles(Path folder, Snapshot snapshot, FileSelection selection, Console console) throws IOException {
        this.folder = folder;
        this.selection = selection;
        this.console = console;
        RecordFiles files = selection.isAll() ? null : new RecordFiles(snapshot);
        origins = files == null || (files.isEmpty() && !hasSequences(snapshot)) ? null : files;
    }

    private static boolean hasSequences(Snapshot snapshot) throws IOException {
        return snapshot.find(Query.allOf(List.of()))
                        .kind(RecordKind.SEQUENCE)
                        .limit(1)
                        .count()
                > 0;
    }

    /** Narrows a search as far as names allow. Its results must still go through {@link #sift}. */
    Search narrow(Search search) {
        return selection.isAll() || sifts() ? search : search.names(selection.recordNames());
    }

    boolean sifts() {
        return origins != null;
    }

    /** Returns a handler that passes on only the chosen files' records. */
    ResultHandler sift(ResultHandler handler) {
        RecordFiles files = origins;
        return files == null ? handler : record -> !isChosen(record, files.fileOf(record)) || handler.onResult(record);
    }

    private boolean isChosen(Result record, String file) throws IOException {
        if (!warned
                && (FileSelection.isArchive(file)
                        || (record.kind() == RecordKind.SEQUENCE && file.equals(record.name())))) {
            warned = true;
            console.warn(folder + ": the store does not know which file '" + record.name()
                    + "' came from, so the globs are matched with '" + file + "'");
        }
        return selection.keeps(file);
    }
}
