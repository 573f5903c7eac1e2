package dev.algsig.ingest.feed;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.LostLogs;
import dev.algsig.ingest.ledger.MirrorSurvey;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.ingest.ledger.Scope;
import dev.algsig.ingest.ledger.StoredFile;
import dev.algsig.ingest.ledger.Survey;
import dev.algsig.ingest.ledger.TextComparer;
import dev.algsig.ingest.ledger.UpdateSurvey;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings a store up to date with a feed's regular files, once or many times. A file that fails leaves no new record. */
final class Update implements Loader.Account {
    /** A part of the feed, with what lasts from one update of it to the next. */
    private static final class Course {
        final Recall.Part part;
        final TextComparer comparer;
        boolean hasRun;
        boolean hasCheckedUntracked;

        Course(Recall.Part part) {
            this.part = part;
            comparer = new TextComparer(part.feed().readers(), part.feed().execution());
        }
    }

    private final Listener listener;
    private final boolean namesPaths;
    private final StoreWriter writer;
    private final boolean mirrors;
    private final Survey.Caller caller;
    private final Ledger ledger;
    private final LostLogs lost;
    private final List<Course> courses = new ArrayList<>();
    private final List<StoredFile> stale = new ArrayList<>();
    private Map<String, Reading> readings = Map.of();
    private long added;

    Update(Feed feed, StoreWriter writer, Feed.Mode mode, Survey.Caller caller) throws IOException {
        this.writer = writer;
        this.caller = caller;
        listener = feed.listener();
        namesPaths = !feed.roots().isEmpty();
        lost = new LostLogs(listener::warning);
        mirrors = mode.mirrors();
        Ledger kept = Ledger.of(writer);
        if (kept == null) {
            throw new IOException(
                    "a program keeps commit data of its own in this store, so files cannot be updated in it; use another store");
        }
        ledger = kept;
        new Recall(feed, ledger).parts(mode).forEach(part -> courses.add(new Course(part)));
    }

    /** Updates once, and appends any streams whole. Returns the number of records that were added. */
    static long once(Feed feed, StoreWriter writer, Feed.Mode mode) throws IOException {
        Update update = new Update(feed, writer, mode, (_, failure) -> {
            Loader.checkInterrupt();
            feed.listener().failure(failure);
        });
        List<InputFile> streams = new ArrayList<>();
        long added = update.run(streams, Loader::checkInterrupt);
        update.warnOfLostLogs(0);
        streams.forEach(stream ->
                feed.listener().warning(stream.name() + ": nothing is known of a pipe's past, so all of it is added"));
        return added + new Addition(feed.of(streams), writer, null).run(Loader::checkInterrupt);
    }

    /** Returns the number of records that were added, and lists the inputs that it left because they are not regular files. */
    long run(List<InputFile> streams, Checkpoint checkpoint) throws IOException {
        added = 0;
        for (Course course : courses) {
            run(course, streams, checkpoint);
        }
        ledger.saveTo(writer);
        return added;
    }

    private void run(Course course, List<InputFile> streams, Checkpoint checkpoint) throws IOException {
        Recall.Part part = course.part;
        List<InputFile> roots = part.feed().roots().stream()
                .filter(root -> !part.recalled().contains(root.location()) || isPresent(root))
                .toList();
        List<InputFile> files = new ArrayList<>();
        part.feed().of(roots).walk(file -> (file.isRegular() ? files : streams).add(file), checkpoint);
        // A mirror must not take a folder that is missing, as on a disk that is not mounted, for an empty one.
        Scope scope = new Scope(
                mirrors && !namesPaths ? roots : part.feed().roots(),
                ledger.paths().keySet());
        Survey survey = new Survey(ledger, course.comparer, scope, files, caller);
        if (mirrors) {
            stale.addAll(new MirrorSurvey(survey, part.hasNewGlobs() && !course.hasRun).plan());
        } else {
            lost.add(new UpdateSurvey(survey).plan());
        }
        course.hasRun = true;
        survey.warnings().forEach(listener::warning);
        checkUntracked(course, survey.readings());
        readings = new LinkedHashMap<>();
        for (Reading reading : survey.readings()) {
            if (caller.isDue(reading.file())) {
                readings.put(reading.location(), reading);
            }
        }
        new Loader(part.feed().of(readings.values().stream().map(Reading::file).toList()), writer, this)
                .run(checkpoint);
        for (StoredFile file : stale) {
            remove(file);
        }
        stale.clear();
    }

    /** Warns of the logs that have gone without a copy, except for those of the last few runs, which the next may find. */
    void warnOfLostLogs(int runsToSpare) {
        lost.report(runsToSpare * courses.size());
    }

    private boolean isPresent(InputFile remembered) {
        boolean isGone = Recall.isGone(remembered);
        if (isGone && !namesPaths) {
            listener.warning(remembered.name() + ": the store remembers this path, but it is gone; its records stay");
        }
        return !isGone;
    }

    /** Keeps the files of an older store from being stored twice. Looking costs a pass over all names, so it is done once. */
    private void checkUntracked(Course course, List<Reading> planned) throws IOException {
        List<Reading> fresh = planned.stream().filter(Reading::isNew).toList();
        if (course.hasCheckedUntracked || !(ledger.isNew() || (ledger.isIncomplete() && !fresh.isEmpty()))) {
            return;
        }
        course.hasCheckedUntracked = true;
        UntrackedRecords untracked = new UntrackedRecords(writer, ledger, fresh);
        if (mirrors) {
            untracked.deleteFrom(writer);
        } else {
            untracked.refuse();
        }
        ledger.begin(/* hadRecords= */ untracked.hasOtherNames());
        if (untracked.hasOtherNames() && !fresh.isEmpty()) {
            listener.warning(
                    "the store has records from before it kept track of its files; any that came from the files added now, under other names, are there twice");
        }
    }

    private void remove(StoredFile file) throws IOException {
        if (!file.deleteFrom(writer)) {
            listener.warning(
                    file.name()
                            + ": it grew in too many updates to trace, so its oldest records are not removed; 'algsig delete' can remove them");
        }
        ledger.remove(file);
    }

    @Override
    public Reading open(InputFile file) {
        return requireNonNull(readings.get(file.location()));
    }

    @Override
    public void close(@Nullable Reading done, Placement placed, @Nullable IOException failure) throws IOException {
        Reading reading = requireNonNull(done);
        if (failure != null) {
            placed.ids().deleteFrom(writer);
            caller.failure(reading.file(), failure);
            return;
        }
        added += placed.added();
        ledger.record(reading, placed.met(), placed.ids());
        if (reading.replaced() != null) {
            // Each deletion ends the segment that is being written, so they wait until all is added.
            stale.add(reading.replaced());
        }
    }
}
