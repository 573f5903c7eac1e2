package dev.algsig.bench.service;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.LongSummaryStatistics;

/** Q3: the newest records with a common word, and those of a hundredth of the log's time, beside all records with that word. */
public final class RecentTarget implements Target {
    private static final Query COMMON = Query.of("class");
    private static final int NEWEST = 50;
    private static final int SLICES = 100;

    @Override
    public String id() {
        return "Q3";
    }

    @Override
    public void run(Session session) throws IOException {
        TimedLog log = TimedLog.read(session.corpora());
        for (Layout layout : Layout.values()) {
            Path store = Stores.of(
                    "log-timed-" + layout,
                    StoreSettings.builder().layout(layout).build(),
                    writer -> {
                        for (TimedLog.Part part : log.parts()) {
                            part.addTo(writer);
                        }
                    });
            try (Snapshot snapshot = Stores.open(store, Backend.AUTO, 1)) {
                measure(session, layout == Layout.PACKED ? "packed/" : "default/", snapshot.find(COMMON), log.span());
            }
        }
    }

    private static void measure(Session session, String name, Search all, LongSummaryStatistics span)
            throws IOException {
        Search newest = all.newestFirst().limit(NEWEST);
        List<Long> ids = all.matches().stream().map(Match::id).distinct().toList();
        if (ids.size() < SLICES * NEWEST
                || !newest.results().stream()
                        .map(Result::id)
                        .toList()
                        .equals(ids.reversed().subList(0, NEWEST))) {
            throw new IllegalStateException("the word is not common, or the sides disagree on the newest records");
        }
        // A log's lines come in bursts, and the median slice may be empty. So every slice is searched, and their mean
        // counts.
        List<Latencies> sides = Latencies.compare(3, List.of(_ -> all.count(), _ -> countInSlices(all, span)));
        sides.getFirst().requireAgreement(sides.getLast());
        double whole = sides.getFirst().median();
        double slice = sides.getLast().median() / SLICES;
        double latest =
                Latencies.compare(201, List.of(_ -> newest.count())).getFirst().median();
        session.figure(name + "records", ids.size(), "records");
        session.figure(name + "all", whole, "us");
        session.figure(name + "newest", latest, "us");
        session.figure(name + "slice", slice, "us");
        session.atLeast(name + "newest:all", whole / latest, 100);
        session.atLeast(name + "slice:all", whole / slice, 30);
    }

    private static long countInSlices(Search all, LongSummaryStatistics span) throws IOException {
        long step = (span.getMax() - span.getMin()) / SLICES + 1;
        long count = 0;
        for (int slice = 0; slice < SLICES; slice++) {
            Instant from = Instant.EPOCH.plus(span.getMin() + slice * step, ChronoUnit.MICROS);
            count += all.times(from, from.plus(step, ChronoUnit.MICROS)).count();
        }
        return count;
    }
}
