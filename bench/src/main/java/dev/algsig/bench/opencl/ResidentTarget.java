package dev.algsig.bench.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.opencl.OpenClKernels;
import dev.algsig.opencl.Traffic;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** O2: what a second search of a resident segment moves and launches. It also times that search beside the CPU's backends. */
public final class ResidentTarget implements Target {
    private static final String CORPUS = "dna";
    private static final int PATTERN_BYTES = 32;
    private static final int SLACK_BYTES = 64 << 10;

    private enum Work {
        ONE_PATTERN("1-pattern", 1, false),
        PATTERNS("64-patterns", 64, false),
        JOINS("10000-joins", 10_000, true);

        private final String label;
        private final int patterns;
        private final boolean usesIndex;

        Work(String label, int patterns, boolean usesIndex) {
            this.label = label;
            this.patterns = patterns;
            this.usesIndex = usesIndex;
        }

        Query query(Corpora corpora) throws IOException {
            Query.Builder query = Query.builder().useIndex(usesIndex);
            Corpora.patterns(corpora.text(CORPUS), PATTERN_BYTES, patterns).forEach(query::pattern);
            return query.build();
        }
    }

    @Override
    public String id() {
        return "O2";
    }

    @Override
    public void run(Session session) throws IOException {
        System.err.println("   O2 " + Backend.OPENCL.require().detail());
        try (Snapshot snapshot = open(session.corpora(), Backend.OPENCL)) {
            for (Work work : Work.values()) {
                count(session, snapshot, work);
            }
        }
        for (Work work : Work.values()) {
            session.race(work.label, Searches.class, List.of(work.name()), Session.allBackendsAnd(), 0)
                    .seconds()
                    .forEach((side, seconds) -> session.figure(work.label + "/" + side, seconds * 1e3, "ms"));
        }
    }

    private static Snapshot open(Corpora corpora, Backend backend) throws IOException {
        Path store = Stores.of(corpora, CORPUS, StoreSettings.defaults());
        return Stores.open(store, backend, Runtime.getRuntime().availableProcessors());
    }

    private static void count(Session session, Snapshot snapshot, Work work) throws IOException {
        OpenClKernels device = (OpenClKernels) Dispatcher.of("opencl").kernels(Operation.SCAN, 0);
        Query query = work.query(session.corpora());
        snapshot.countMatches(query);
        Traffic before = device.traffic();
        SearchStats stats = snapshot.search(query, new EndSum());
        Traffic traffic = device.traffic().since(before);
        if (traffic.launches() == 0) {
            throw new IllegalStateException("the search did not run on the device");
        }
        double allowed = SLACK_BYTES + 4.0 * (PATTERN_BYTES * (long) work.patterns + Long.BYTES * stats.matches());
        session.figure(work.label + "/moved", traffic.bytes() / 1024.0, "KiB");
        session.atMost(work.label + "/moved:allowed", traffic.bytes() / allowed, 1);
        session.atMost(work.label + "/launches", (double) traffic.launches() / snapshot.segmentCount(), 8);
    }

    /** A side is a backend, with a thread for each processor. The argument is the work. */
    public static final class Searches implements Contest {
        private final Corpora corpora;
        private final Query query;

        public Searches(Corpora corpora, List<String> arguments) throws IOException {
            this.corpora = corpora;
            query = Work.valueOf(arguments.getFirst()).query(corpora);
        }

        @Override
        public Side side(String name) throws IOException {
            Snapshot snapshot = open(corpora, Backend.named(name));
            return () -> EndSum.of(snapshot, query);
        }
    }
}
