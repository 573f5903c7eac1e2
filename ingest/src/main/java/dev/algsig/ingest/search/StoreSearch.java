package dev.algsig.ingest.search;

import dev.algsig.ingest.feed.Feed;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.ledger.RecordFiles;
import dev.algsig.match.Query;
import dev.algsig.run.Collector;
import dev.algsig.run.Filter;
import dev.algsig.run.Request;
import dev.algsig.run.Selection;
import dev.algsig.run.Target;
import dev.algsig.source.FileRun;
import dev.algsig.source.Source;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The search of a store that lies among an input's files. Its failures go to the listener, like those of a file. */
final class StoreSearch implements Target.Cursor {
    private final Feed feed;
    private final Path folder;
    private final Snapshot snapshot;
    private final Target target;
    private final Request request;
    private Target.@Nullable Cursor cursor;

    /** Whether results may outlive the search. They keep the snapshot open, and it closes itself when they have gone. */
    private boolean hasGivenRecords;

    private boolean givesRecords;
    private @Nullable RecordFiles files;

    /** The warning about the first record whose file is not known, though the globs need it. */
    private volatile @Nullable String doubt;

    private StoreSearch(Feed feed, Path folder, Snapshot snapshot, Query query, Request whole) {
        this.feed = feed;
        this.folder = folder;
        this.snapshot = snapshot;
        target = (Target) snapshot.find(query);
        FileSelection globs = feed.readers().selection();
        Filter filter = globs.isAll() ? whole.filter() : whole.filter().and(Filter.NONE.withFiles(globs::keeps));
        request = whole.with(whole.query(), filter)
                .with(new Request.Labels(whole.labels().target(), this::fileRun));
    }

    /** Opens a store, or returns null if it cannot or should not be searched, and says why. */
    static @Nullable StoreSearch open(
            Feed feed, ChunkSearch.StoreFolder found, Query query, Request request, @Nullable SpellingWatch spellings)
            throws IOException {
        Snapshot snapshot = null;
        StoreSearch search = null;
        try (Store store = Store.open(found.folder(), feed.execution())) {
            snapshot = store.snapshot();
            StoreFit fit = new StoreFit(feed, found.folder(), snapshot);
            if (found.named() || fit.suitsItsFolder()) {
                fit.check(request, store.settings().field().bits());
                if (spellings != null) {
                    spellings.check(found.folder().toString(), snapshot);
                }
                search = new StoreSearch(feed, found.folder(), snapshot, query, request);
            }
        } catch (IOException e) {
            fail(feed, request, e);
        } finally {
            if (search == null && snapshot != null) {
                snapshot.close();
            }
        }
        return search;
    }

    private static void fail(Feed feed, Request request, IOException failure) throws IOException {
        // A search that has run out of time fails too, and that is no fault of the store.
        request.checkpoint().pass();
        feed.listener().failure(failure);
    }

    /** Segments of release 1.1 do not know a sequence's file, but the store's record of files does. */
    private FileRun fileRun(Source source, int ordinal) throws IOException {
        FileRun run = files().runOf(source, ordinal);
        if (doubt == null
                && !feed.readers().selection().isAll()
                && (FileSelection.isArchive(run.file())
                        || (source.holdsSequences() && run.file().equals(source.name(ordinal))))) {
            doubt = folder + ": the store does not know which file '" + source.name(ordinal)
                    + "' came from, so the globs are matched with '" + run.file() + "'";
        }
        return run;
    }

    private synchronized RecordFiles files() throws IOException {
        if (files == null) {
            files = new RecordFiles(snapshot);
        }
        return files;
    }

    StoreSearch start(Collector collector) throws IOException {
        givesRecords = collector.need() == Collector.Need.TEXT;
        try {
            cursor = target.whileOpen(() -> target.open(request, collector));
        } catch (IOException e) {
            fail(feed, request, e);
        } finally {
            if (cursor == null) {
                snapshot.close();
            }
        }
        return this;
    }

    @Override
    public @Nullable Selection next() throws IOException {
        Target.Cursor open = cursor;
        try {
            Optional<Selection> next =
                    open == null ? Optional.empty() : target.whileOpen(() -> Optional.ofNullable(open.next()));
            hasGivenRecords |= givesRecords && next.isPresent();
            return next.orElse(null);
        } catch (IOException e) {
            fail(feed, request, e);
            return null;
        }
    }

    List<String> explain(Collector collector) throws IOException {
        return target.whileOpen(() -> target.explain(request, collector)).stream()
                .map(line -> folder + ": " + line)
                .toList();
    }

    @Override
    public void close() throws IOException {
        try (Snapshot _ = hasGivenRecords ? null : snapshot;
                Target.Cursor _ = cursor) {
            String warning = doubt;
            if (warning != null) {
                feed.listener().warning(warning);
            }
        }
    }
}
