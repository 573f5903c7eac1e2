package dev.algsig.bench.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Query;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Q2 and Z3: the median search for a rare pattern in the lines of log and source, beside a scan of the same store. */
public final class RareLineTarget implements Target {
    private static final int MAX_MATCHES = 20;
    private static final int MAX_TRIES = 5000;

    private final String id;
    private final Layout layout;
    private final List<Integer> lengths;
    private final List<Boolean> ignoringCase;
    private final double goal;

    private RareLineTarget(String id, Layout layout, List<Integer> lengths, List<Boolean> ignoringCase, double goal) {
        this.id = id;
        this.layout = layout;
        this.lengths = lengths;
        this.ignoringCase = ignoringCase;
        this.goal = goal;
    }

    public static RareLineTarget defaultStore() {
        return new RareLineTarget("Q2", Layout.CAS, List.of(6, 9, 12), List.of(false, true), 30);
    }

    public static RareLineTarget packedStore() {
        return new RareLineTarget("Z3", Layout.PACKED, List.of(12, 32), List.of(false), 300);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("log", "source")) {
            MemorySegment text = session.corpora().excerpt(corpus);
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, layout)) {
                for (int length : lengths) {
                    for (boolean ignoreCase : ignoringCase) {
                        Patterns patterns = new Patterns(snapshot, ignoreCase, new ArrayList<>());
                        patterns.draw(text, length, session.isQuick() ? 41 : 201);
                        measure(session, corpus + "/K=" + length + (ignoreCase ? "-i" : ""), patterns);
                    }
                }
            }
        }
    }

    private void measure(Session session, String name, Patterns patterns) throws IOException {
        int scanned = session.isQuick() ? 3 : 7;
        // A cold scan would flatter the index.
        long _ = patterns.search(0, false);
        Latencies scans = Latencies.measure(scanned, i -> patterns.search(i, false));
        scans.requireAgreement(Latencies.measure(scanned, i -> patterns.search(i, true)));
        Latencies lookups = Latencies.compare(patterns.all().size(), List.of(i -> patterns.search(i, true)))
                .getFirst();
        lookups.report(session, name + "/index");
        session.figure(name + "/scan/median", scans.median(), "us");
        session.atLeast(name + "/index:scan", scans.median() / lookups.median(), goal);
    }

    private record Patterns(Snapshot snapshot, boolean ignoreCase, List<String> all) {
        /** Adds seeded samples of printable ASCII that have at least one match, and few. */
        void draw(MemorySegment text, int length, int count) throws IOException {
            SplittableRandom random = new SplittableRandom(length);
            Set<String> tried = new HashSet<>();
            for (int tries = 0; all.size() < count; tries++) {
                if (tries > MAX_TRIES * count) {
                    throw new IllegalStateException("the corpus has too few rare patterns of " + length + " bytes");
                }
                MemorySegment sample = text.asSlice(random.nextLong(text.byteSize() - length), length);
                String pattern = new String(sample.toArray(JAVA_BYTE), ISO_8859_1);
                if (pattern.chars().allMatch(c -> c >= ' ' && c <= '~') && tried.add(pattern) && isRare(pattern)) {
                    all.add(pattern);
                }
            }
        }

        private boolean isRare(String pattern) throws IOException {
            int[] seen = {0};
            snapshot.find(query(pattern, true)).limit(MAX_MATCHES + 1).forEachMatch(_ -> ++seen[0] <= MAX_MATCHES);
            return seen[0] > 0 && seen[0] <= MAX_MATCHES;
        }

        /** Returns a digest of the matches' records and ends. */
        long search(int pattern, boolean useIndex) throws IOException {
            return snapshot.search(query(all.get(pattern), useIndex)).stream()
                    .mapToLong(match -> 31 * match.id() + match.end())
                    .sum();
        }

        private Query query(String pattern, boolean useIndex) {
            return Query.builder()
                    .pattern(pattern)
                    .ignoreCase(ignoreCase)
                    .useIndex(useIndex)
                    .build();
        }
    }
}
