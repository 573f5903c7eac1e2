package dev.algsig.bench.lookup;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import dev.algsig.bench.peer.SuffixArray;
import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** I3: 100,000 lookups in one call, and the join kernel by itself. */
public final class BatchLookupTarget implements Target {
    private static final int LOOKUPS = 100_000;

    @Override
    public String id() {
        return "I3";
    }

    @Override
    public void run(Session session) {
        for (String corpus : Corpora.NAMES) {
            Timings timings =
                    session.race(corpus, Lookups.class, List.of(corpus), List.of("algsig", "suffix-array"), 0);
            timings.seconds()
                    .forEach((side, seconds) -> session.figure(corpus + "/" + side, LOOKUPS / seconds / 1e6, "M/s"));
            session.faster(corpus, timings, "algsig", "suffix-array", 2);
        }
        List<String> backends = Session.cpuBackends();
        Timings joins = session.race("join", JoinContest.class, List.of("1000"), backends, 0);
        backends.forEach(
                backend -> session.figure("join/" + backend, joins.of(backend) / JoinContest.JOINS * 1e6, "us"));
        backends.stream().skip(1).forEach(backend -> session.faster("join", joins, backend, "scalar", 2));
    }

    /** Patterns of 32 bytes. Ours come back sorted by position, and the suffix array's do not. */
    public static final class Lookups implements Contest {
        private final SuffixArray suffixes;
        private final Snapshot snapshot;
        private final List<byte[]> patterns;

        public Lookups(Corpora corpora, List<String> arguments) throws IOException {
            MemorySegment text = corpora.text(arguments.getFirst());
            suffixes = SuffixArray.of(corpora, arguments.getFirst());
            snapshot = Stores.open(Stores.of(corpora, arguments.getFirst(), StoreSettings.defaults()), Backend.AUTO, 1);
            patterns = RarePatterns.sample(text, snapshot, 32, LOOKUPS);
        }

        @Override
        public Side side(String name) {
            if (name.equals("algsig")) {
                Query.Builder builder = Query.builder();
                patterns.forEach(builder::pattern);
                Query query = builder.build();
                return () -> EndSum.of(snapshot, query);
            }
            Batch packed = Batch.copyOf(patterns);
            return () -> suffixes.locate(packed, 0, LOOKUPS);
        }
    }
}
