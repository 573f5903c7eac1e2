package dev.algsig.ingest.feed;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.ingest.ledger.StoredFile;
import dev.algsig.ingest.ledger.Survey;
import dev.algsig.ingest.ledger.Texts;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings a store up to date with a feed's regular files, once or many times. A file that fails leaves no new record. */
final class Update implements Loader.Account {
    private final Feed feed;
    private final StoreWriter writer;
    private final boolean mirrors;
    private final Survey.Caller caller;
    private final Ledger ledger;
    private final Texts texts;
    private final List<StoredFile> replaced = new ArrayList<>();
    private Map<String, Reading> readings = Map.of();
    private boolean hasLooked;
    private long added;

    Update(Feed feed, StoreWriter writer, boolean mirrors, Survey.Caller caller) throws IOException {
        this.feed = feed;
        this.writer = writer;
        this.mirrors = mirrors;
        this.caller = caller;
        Ledger kept = Ledger.of(writer);
        if (kept == null) {
            throw new IOException(
                    "a program keeps commit data of its own in this store, so files cannot be updated in it; use another store");
        }
        ledger = kept;
        texts = new Texts(feed.readers(), feed.execution());
    }

    /** Updates once, and appends any streams whole. Returns the number of records that were added. */
    static long once(Feed feed, StoreWriter writer, boolean mirrors) throws IOException {
        Update update = new Update(feed, writer, mirrors, (_, failure) -> {
            Loader.checkInterrupt();
            feed.listener().failure(failure);
        });
        List<InputFile> streams = new ArrayList<>();
        long added = update.run(streams, Loader::checkInterrupt);
        streams.forEach(stream ->
                feed.listener().warning(stream.name() + ": nothing is known of a pipe's past, so all of it is added"));
        return added + new Addition(feed.of(streams), writer, null).run(Loader::checkInterrupt);
    }

    /** Returns the number of records that were added, and lists the inputs that it left because they are not regular files. */
    long run(List<InputFile> streams, Checkpoint checkpoint) throws IOException {
        List<InputFile> files = new ArrayList<>();
        feed.walk(file -> (file.isRegular() ? files : streams).add(file), checkpoint);
        Survey survey = new Survey(ledger, texts, feed.roots(), files, caller);
        if (mirrors) {
            survey.mirror();
        } else {
            survey.update();
        }
        meetStrangers(survey.readings());
        readings = new LinkedHashMap<>();
        for (Reading reading : survey.readings()) {
            if (caller.isDue(reading.file())) {
                readings.put(reading.location(), reading);
            }
        }
        added = 0;
        new Loader(feed.of(readings.values().stream().map(Reading::file).toList()), writer, this).run(checkpoint);
        List<StoredFile> stale = new ArrayList<>(survey.gone());
        stale.addAll(replaced);
        replaced.clear();
        for (StoredFile file : stale) {
            remove(file);
        }
        ledger.saveTo(writer);
        return added;
    }

    /** Keeps the files of an older store from being stored twice. Looking costs a pass over all names, so it is done once. */
    private void meetStrangers(List<Reading> planned) throws IOException {
        List<Reading> fresh = planned.stream().filter(Reading::isNew).toList();
        if (hasLooked || !(ledger.isNew() || (ledger.isIncomplete() && !fresh.isEmpty()))) {
            return;
        }
        hasLooked = true;
        Strangers strangers = new Strangers(writer, ledger, fresh);
        if (mirrors) {
            strangers.deleteFrom(writer);
        } else {
            strangers.refuse();
        }
        ledger.begin(/* hadRecords= */ strangers.hasOtherNames());
        if (strangers.hasOtherNames() && !fresh.isEmpty()) {
            feed.listener()
                    .warning(
                            "the store has records from before it kept track of its files; any that came from the files added now, under other names, are there twice");
        }
    }

    private void remove(StoredFile file) throws IOException {
        if (!file.deleteFrom(writer)) {
            feed.listener()
                    .warning(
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
            replaced.add(reading.replaced());
        }
    }
}
