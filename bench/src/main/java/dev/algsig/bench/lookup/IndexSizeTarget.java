package dev.algsig.bench.lookup;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.util.List;

/** I1: the size of the indexes, the block index included, over the data's. */
public final class IndexSizeTarget implements Target {
    @Override
    public String id() {
        return "I1";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : Corpora.NAMES) {
            measure(
                    session,
                    corpus,
                    "sparse",
                    StoreSettings.builder(),
                    switch (corpus) {
                        case "dna" -> 0.9;
                        case "english" -> 1.5;
                        default -> 1.35;
                    });
            measure(session, corpus, "min-pattern=64", StoreSettings.builder().minPattern(64), 0.5);
            measure(session, corpus, "dense", StoreSettings.builder().index(IndexKind.DENSE), 5.5);
            if (!session.isQuick()) {
                new LookupCurves(session, corpus).byIndexSize();
            }
        }
        for (String corpus : List.of("log", "source")) {
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, Layout.CAS)) {
                session.atMost(corpus + "/sparse", indexShare(snapshot), corpus.equals("log") ? 0.6 : 1.35);
            }
        }
    }

    private static void measure(
            Session session, String corpus, String name, StoreSettings.Builder settings, double target)
            throws IOException {
        try (Snapshot snapshot = Stores.open(Stores.of(session.corpora(), corpus, settings.build()), Backend.AUTO, 1)) {
            session.atMost(corpus + "/" + name, indexShare(snapshot), target);
        }
    }

    private static double indexShare(Snapshot snapshot) throws IOException {
        return Stores.total(snapshot, SegmentInfo::indexBytes) / Stores.total(snapshot, SegmentInfo::dataBytes);
    }
}
