package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The times that a search keeps to: {@code --since} and {@code --until}. */
final class Scope implements OptionGroup {
    private final InputOptions input;
    private @Nullable String since;
    private @Nullable String until;
    private Instant from = Instant.MIN;
    private Instant to = Instant.MAX;

    Scope(InputOptions input) {
        this.input = input;
    }

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "--since",
                "TIME",
                String.class,
                "Only records from this time on: ISO 8601, or an age such as 2h.",
                time -> since = time));
        options.add(value("--until", "TIME", String.class, "Only records before this time.", time -> until = time));
    }

    /** Parses the times, and has files read with theirs. Call it before the readers are made. */
    void resolve() {
        if (hasTimes()) {
            input.implyTimes();
            from = since == null ? from : input.zone().time("--since", since);
            to = until == null ? to : input.zone().time("--until", until);
            if (from.isAfter(to)) {
                throw new IllegalArgumentException("--since " + since + " is later than --until " + until);
            }
        }
    }

    Search ofFiles(Search search) {
        return hasTimes() ? search.times(from, to) : search;
    }

    /** Returns the search of a store, or throws if it is by time and no record has one. */
    Search ofStore(Path folder, Snapshot snapshot, Query query) throws IOException {
        if (hasTimes()) {
            Search first = snapshot.find(Query.allOf(List.of())).limit(1);
            if (first.times(Instant.MIN, Instant.MAX).count() < first.count()) {
                throw new IOException(
                        folder + ": its records have no times; add them with --time auto or --time-field NAME");
            }
        }
        return ofFiles(snapshot.find(query));
    }

    private boolean hasTimes() {
        return since != null || until != null;
    }
}
