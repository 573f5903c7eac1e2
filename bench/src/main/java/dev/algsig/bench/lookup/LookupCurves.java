package dev.algsig.bench.lookup;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.peer.SuffixArray;
import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.store.Content;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The points of two plots, each beside a suffix array: lookup time by the size of the index, and by that of the text. */
record LookupCurves(Session session, String corpus) {
    private static final int PATTERNS = 30_000;

    /** Looks up the same patterns in indexes of every density. They are long enough for the sparsest. */
    void byIndexSize() throws IOException {
        Map<String, StoreSettings> indexes = new LinkedHashMap<>();
        indexes.put("dense", StoreSettings.builder().index(IndexKind.DENSE).build());
        indexes.put("sparse", StoreSettings.defaults());
        for (int shortest : List.of(32, 64, 128)) {
            indexes.put(
                    "min-pattern=" + shortest,
                    StoreSettings.builder().minPattern(shortest).build());
        }
        Corpora corpora = session.corpora();
        Map<String, Path> stores = new LinkedHashMap<>();
        for (Map.Entry<String, StoreSettings> index : indexes.entrySet()) {
            stores.put(index.getKey(), Stores.of(corpora, corpus, index.getValue()));
        }
        compare(corpus + "/K=200/", corpora.text(corpus), 200, stores, SuffixArray.of(corpora, corpus));
    }

    /** Looks up patterns of 32 bytes in longer and longer prefixes of the corpus. */
    void byTextSize() throws IOException {
        Corpora corpora = session.corpora();
        MemorySegment whole = corpora.text(corpus);
        for (int percent : List.of(3, 10, 30, 100)) {
            MemorySegment text = whole.asSlice(0, whole.byteSize() * percent / 100);
            Path store = Stores.of(
                    corpus + "-prefix-" + percent,
                    StoreSettings.defaults(),
                    writer -> writer.add(corpus, Content.of(text)));
            String name = corpus + "/prefix=" + percent + "/";
            session.figure(name + "text", text.byteSize() / 1e6, "MB");
            SuffixArray suffixes = percent == 100 ? SuffixArray.of(corpora, corpus) : new SuffixArray(text);
            compare(name, text, 32, Map.of("sparse", store), suffixes);
        }
    }

    private void compare(String name, MemorySegment text, int length, Map<String, Path> stores, SuffixArray suffixes)
            throws IOException {
        List<Snapshot> snapshots = new ArrayList<>();
        try {
            for (Map.Entry<String, Path> store : stores.entrySet()) {
                snapshots.add(Stores.open(store.getValue(), Backend.AUTO, 1));
                long bytes = snapshots.getLast().segments().getFirst().indexBytes();
                session.figure(name + store.getKey() + "/size", (double) bytes / text.byteSize(), "x");
            }
            session.figure(name + "suffix-array/size", (double) suffixes.byteSize() / text.byteSize(), "x");

            List<byte[]> patterns = RarePatterns.sample(text, snapshots.getFirst(), length, PATTERNS);
            Batch packed = Batch.copyOf(patterns);
            List<Latencies.Lookup> sides = new ArrayList<>();
            snapshots.forEach(snapshot -> sides.add(i -> EndSum.of(snapshot, Query.of(patterns.get(i)))));
            sides.add(i -> suffixes.locate(packed, i, 1));
            List<Latencies> latencies = Latencies.compare(PATTERNS, sides);
            List<String> names = Stream.concat(stores.keySet().stream(), Stream.of("suffix-array"))
                    .toList();
            for (int side = 0; side < sides.size(); side++) {
                latencies.get(side).requireAgreement(latencies.getLast());
                latencies.get(side).report(session, name + names.get(side));
            }
        } finally {
            for (Snapshot snapshot : snapshots) {
                snapshot.close();
            }
        }
    }
}
