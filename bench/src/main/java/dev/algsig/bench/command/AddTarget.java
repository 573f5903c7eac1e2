package dev.algsig.bench.command;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Turns;
import dev.algsig.bench.peer.CodeSearch;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Z5: the whole {@code algsig add} of the source tree, beside {@code cindex}. They take turns, on two threads. */
public final class AddTarget implements Target {
    @Override
    public String id() {
        return "Z5";
    }

    @Override
    public void run(Session session) throws IOException {
        Corpora corpora = session.corpora();
        double[] millis = Turns.medians(
                session.isQuick(),
                List.of(
                        () -> LineStores.add(corpora, "source", LineStores.options(Layout.PACKED)),
                        () -> LineStores.add(corpora, "source", LineStores.options(Layout.CAS)),
                        () -> CodeSearch.build(corpora)));
        double packed = millis[0];
        double standard = millis[1];
        double cindex = millis[2];
        session.figure("packed", packed / 1e3, "s");
        session.figure("default", standard / 1e3, "s");
        session.figure("cindex", cindex / 1e3, "s");
        session.figure("cindex/size", (double) Files.size(CodeSearch.index()) / corpora.bytes("source"), "x");
        session.atLeast("packed:cindex", cindex / packed, 1.2);
        session.atLeast("default:cindex", cindex / standard, 0.8);
    }
}
