package dev.algsig.bench.packed;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;

/** Z2: the size of a packed store's block index over the data's. */
public final class BlockIndexTarget implements Target {
    private static final Map<String, Double> GOALS = Map.of("log", 0.03, "xml", 0.1, "source", 0.15, "english", 0.18);

    @Override
    public String id() {
        return "Z2";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : PackedSizeTarget.CORPORA) {
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, Layout.PACKED)) {
                double data = Stores.total(snapshot, SegmentInfo::dataBytes);
                session.figure(corpus + "/text", Stores.total(snapshot, SegmentInfo::textBytes) / data, "x");
                session.atMost(
                        corpus + "/index",
                        Stores.total(snapshot, SegmentInfo::blockIndexBytes) / data,
                        Objects.requireNonNull(GOALS.get(corpus)));
            }
        }
    }
}
