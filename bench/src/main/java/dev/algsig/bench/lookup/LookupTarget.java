package dev.algsig.bench.lookup;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.bench.peer.LuceneGrams;
import dev.algsig.bench.peer.SuffixArray;
import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** I2: single lookups in a sparse index, through the public API, beside a suffix array, a scan and Lucene. */
public final class LookupTarget implements Target {
    private static final List<Integer> JUDGED_LENGTHS = List.of(32, 200);
    private static final int LUCENE_PATTERNS = 400;
    private static final int SCANNED_PATTERNS = 40;
    private static final int PAPER_PATTERNS = 5000;

    @Override
    public String id() {
        return "I2";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : Corpora.NAMES) {
            MemorySegment text = session.corpora().text(corpus);
            SuffixArray suffixes = SuffixArray.of(session.corpora(), corpus);
            try (Snapshot snapshot =
                    Stores.open(Stores.of(session.corpora(), corpus, StoreSettings.defaults()), Backend.AUTO, 1)) {
                for (int length : session.isQuick() ? JUDGED_LENGTHS : List.of(24, 32, 64, 200, 1000)) {
                    measure(session, corpus, text, suffixes, snapshot, length);
                }
                if (!session.isQuick()) {
                    comparePlans(session, corpus, text, snapshot);
                }
            }
        }
    }

    private static void measure(
            Session session, String corpus, MemorySegment text, SuffixArray suffixes, Snapshot snapshot, int length)
            throws IOException {
        String name = corpus + "/K=" + length;
        int count = JUDGED_LENGTHS.contains(length) ? 50_000 : 30_000;
        List<byte[]> patterns = RarePatterns.sample(text, snapshot, length, count);
        Batch packed = Batch.copyOf(patterns);
        List<Latencies> sides = Latencies.compare(
                patterns.size(),
                List.of(i -> EndSum.of(snapshot, Query.of(patterns.get(i))), i -> suffixes.locate(packed, i, 1)));
        Latencies ours = sides.get(0);
        ours.requireAgreement(sides.get(1));
        ours.report(session, name + "/algsig");
        sides.get(1).report(session, name + "/suffix-array");
        if (!JUDGED_LENGTHS.contains(length)) {
            return;
        }
        session.atMost(
                name + "/median:suffix-array", ours.median() / sides.get(1).median(), 1);

        Latencies.Lookup scan = i -> EndSum.of(
                snapshot,
                Query.builder().pattern(patterns.get(i)).useIndex(false).build());
        double scanMicros =
                Latencies.compare(SCANNED_PATTERNS, List.of(scan)).getFirst().median();
        session.figure(name + "/scan/median", scanMicros, "us");
        session.atMost(name + "/p99:scan", ours.p99() / scanMicros, 0.1);

        // Trigrams are the usual choice, but four letters need more. A full run also gives Lucene our own n.
        List<Integer> grams = corpus.equals("dna") ? List.of(8, 12) : List.of(3, 8);
        for (int gram : session.isQuick() ? grams.subList(0, 1) : grams) {
            Path folder = Session.HOME.resolve("lucene").resolve(corpus + "-" + text.byteSize() + "-" + gram);
            try (LuceneGrams lucene = new LuceneGrams(folder, text, gram)) {
                Latencies theirs = measure(
                        lucene,
                        snapshot,
                        patterns.subList(0, session.isQuick() ? LUCENE_PATTERNS / 2 : LUCENE_PATTERNS));
                theirs.report(session, name + "/lucene-" + gram);
                session.figure(name + "/lucene-" + gram + "/size", (double) lucene.byteSize() / text.byteSize(), "x");
                session.atLeast(name + "/algsig:lucene-" + gram, theirs.median() / ours.median(), 10);
            }
        }
    }

    private static Latencies measure(LuceneGrams lucene, Snapshot snapshot, List<byte[]> patterns) throws IOException {
        Latencies theirs = Latencies.compare(patterns.size(), List.of(i -> lucene.count(patterns.get(i))))
                .getFirst();
        theirs.requireAgreement(Latencies.measure(
                patterns.size(), i -> LuceneGrams.documents(snapshot.search(Query.of(patterns.get(i))))));
        return theirs;
    }

    /** The paper joins a pattern's first and last n-gram, which takes a dense index. */
    private static void comparePlans(Session session, String corpus, MemorySegment text, Snapshot snapshot)
            throws IOException {
        BareIndex bare = new BareIndex(text, WorkFolder.path());
        AsIndex dense = bare.build(true);
        for (int length : JUDGED_LENGTHS) {
            List<byte[]> patterns = RarePatterns.sample(text, snapshot, length, PAPER_PATTERNS);
            List<Latencies> plans = new ArrayList<>();
            for (GramChoice choice : GramChoice.values()) {
                long[] entries = new long[patterns.size()];
                Latencies.Lookup lookup = i -> {
                    Counters counters = new Counters();
                    long answer = bare.search(dense, choice, patterns.get(i), counters);
                    entries[i] = counters.entries;
                    return answer;
                };
                plans.add(Latencies.compare(patterns.size(), List.of(lookup)).getFirst());
                String name =
                        corpus + "/K=" + length + "/dense-" + choice.name().toLowerCase(Locale.ROOT);
                plans.getLast().report(session, name);
                Arrays.sort(entries);
                session.figure(name + "/p99-entries", (double) entries[entries.length * 99 / 100], "entries");
            }
            plans.getFirst().requireAgreement(plans.getLast());
        }
    }
}
