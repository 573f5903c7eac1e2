package dev.algsig.bench.service;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.store.MergeStats;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;

/** W1: how much longer than the median the slowest of many small commits take, while their segments are merged. */
public final class CommitTarget implements Target {
    private static final int COMMITS = 2000;
    private static final int WARM_UP_COMMITS = 100;

    @Override
    public String id() {
        return "W1";
    }

    @Override
    public void run(Session session) throws IOException {
        TimedLog log = TimedLog.read(session.corpora());
        Outcome _ = measure(log, WARM_UP_COMMITS);
        Outcome outcome = measure(log, session.isQuick() ? COMMITS / 4 : COMMITS);
        Latencies commits = outcome.commits();
        commits.report(session, "commit");
        session.figure("commit/worst", commits.worst(), "us");
        session.figure("merges", outcome.merges(), "merges");
        session.figure("segments", outcome.segments(), "segments");
        session.atMost("p99:median", commits.p99() / commits.median(), 5);
        session.atMost("worst:median", commits.worst() / commits.median(), 30);
    }

    /** The times of the commits, and how far merging had come by the last. */
    private record Outcome(Latencies commits, double merges, double segments) {}

    private static Outcome measure(TimedLog log, int count) throws IOException {
        Path folder = WorkFolder.path().resolve("commits");
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            Latencies commits = Latencies.measure(count, i -> {
                log.parts().get(i % log.parts().size()).addTo(writer);
                writer.commit();
                return i;
            });
            MergeStats merges = writer.mergeStats();
            if (merges.failed() > 0) {
                throw new IOException("a merge failed", merges.lastFailure().orElseThrow());
            }
            try (Snapshot snapshot = store.snapshot()) {
                return new Outcome(commits, (double) merges.finished(), snapshot.segmentCount());
            }
        } finally {
            WorkFolder.delete(folder);
        }
    }
}
