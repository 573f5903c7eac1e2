package dev.algsig.cli.search;

import dev.algsig.backend.Execution;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.cli.report.Patterns;
import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.feed.Listener;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Readers;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The targets of one {@code search}. All the files make one search, within which each store is searched at its turn. A target that
 * fails is reported, and the others are still searched.
 */
final class Targets {
    /** What is done with the search of the files, and with that of each store. */
    interface Action {
        void files(Search search) throws IOException;

        /** Returns whether the records were searched, and not just planned for. */
        boolean store(StoreSearch store) throws IOException;

        /** Tells whether no further record is wanted. */
        default boolean isDone() {
            return false;
        }

        boolean hasSelected();

        /** Tells whether to call {@link #opened} for each file that is read. */
        default boolean wantsFiles() {
            return false;
        }

        default void opened(String file) {}
    }

    /**
     * The search of one store.
     *
     * @param everything gives all records of the files that are searched
     * @param files sifts the results of both searches
     */
    record StoreSearch(
            Path folder, Snapshot snapshot, int symbolBits, Search search, Search everything, StoredFiles files) {}

    private final Query query;
    private final Patterns patterns;
    private final Scope scope;
    private final Execution execution;
    private final Console console;
    private final SpellingWatch spellings;
    private boolean failed;

    Targets(
            Query query,
            Patterns patterns,
            Scope scope,
            SpellingWatch spellings,
            Execution execution,
            Console console) {
        this.query = query;
        this.patterns = patterns;
        this.scope = scope;
        this.execution = execution;
        this.console = console;
        this.spellings = spellings;
    }

    void run(List<InputFile> roots, Readers readers, Action action) throws IOException {
        action.files(scope.ofFiles(
                new Feed(roots, readers, new Events(action, readers.selection()), execution).find(query)));
    }

    boolean failed() {
        return failed;
    }

    private void searchStore(Path folder, FileSelection selection, Action action) throws IOException {
        try (Store store = Store.open(folder, execution);
                Snapshot snapshot = store.snapshot()) {
            int symbolBits = store.settings().field().bits();
            if (symbolBits == 16 && !patterns.areText()) {
                throw new IOException(folder + ": a pattern is not UTF-8, and a 16-bit store holds only text");
            }
            StoredFiles files = new StoredFiles(folder, snapshot, selection, console);
            Search search = files.narrow(scope.ofStore(folder, snapshot, query));
            Search everything = files.narrow(snapshot.find(Query.allOf(List.of())));
            if (action.store(new StoreSearch(folder, snapshot, symbolBits, search, everything, files))) {
                spellings.check(folder.toString(), snapshot, symbolBits);
            }
        }
    }

    private final class Events implements Listener {
        private final Action action;
        private final FileSelection selection;

        /** The key of the regular file that the output goes to, which is asked for when the first file is met. */
        private @Nullable Object outputKey;

        private boolean outputKnown;

        Events(Action action, FileSelection selection) {
            this.action = action;
            this.selection = selection;
        }

        @Override
        public boolean store(Path folder, boolean named) throws IOException {
            console.out().flush();
            try {
                searchStore(folder, selection, action);
            } catch (IOException e) {
                failure(e);
            }
            return !action.isDone();
        }

        /** Reading the file that the output goes to might never end. */
        @Override
        public @Nullable String objection(InputFile file) throws IOException {
            if (!outputKnown) {
                outputKnown = true;
                outputKey = keyOfOutput();
            }
            return outputKey != null && outputKey.equals(file.key())
                    ? file.name() + ": the output goes to this file, so it is not searched"
                    : null;
        }

        private static @Nullable Object keyOfOutput() {
            try {
                BasicFileAttributes output = Files.readAttributes(Path.of("/dev/stdout"), BasicFileAttributes.class);
                return output.isRegularFile() ? output.fileKey() : null;
            } catch (IOException _) {
                return null;
            }
        }

        @Override
        public @Nullable Runnable inspect(Chunk chunk) throws IOException {
            return spellings.check(chunk);
        }

        @Override
        public boolean wantsFiles() {
            return action.wantsFiles();
        }

        @Override
        public void opened(String file) {
            action.opened(file);
        }

        @Override
        public void warning(String message) {
            console.warn(message);
        }

        @Override
        public void failure(IOException failure) throws IOException {
            failed = true;
            console.out().flush();
            console.report(Failures.describe(failure));
        }

        @Override
        public void progress(long bytes) {
            console.progress().advance(bytes);
        }

        @Override
        public void idle() throws IOException {
            console.out().flush();
        }
    }
}
