package dev.algsig.bench.lookup;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.IndexKind;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;

/** I1: the index's size over the data's. */
public final class IndexSizeTarget implements Target {
    @Override
    public String id() {
        return "I1";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : Corpora.NAMES) {
            measure(session, corpus, "sparse", StoreSettings.builder(), corpus.equals("dna") ? 0.9 : 1.6);
            measure(session, corpus, "min-pattern=64", StoreSettings.builder().minPattern(64), 0.5);
            measure(session, corpus, "dense", StoreSettings.builder().index(IndexKind.DENSE), 5.5);
            if (!session.isQuick()) {
                new LookupCurves(session, corpus).byIndexSize();
            }
        }
    }

    private static void measure(
            Session session, String corpus, String name, StoreSettings.Builder settings, double target)
            throws IOException {
        try (Snapshot snapshot = Stores.open(Stores.of(session.corpora(), corpus, settings.build()), Backend.AUTO, 1)) {
            SegmentInfo segment = snapshot.segments().getFirst();
            session.atMost(corpus + "/" + name, (double) segment.indexBytes() / segment.dataBytes(), target);
        }
    }
}
