package dev.algsig.bench.packed;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Turns;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.util.List;

/** L5: the whole {@code algsig add} of a log on one thread, beside the same command kept to zstd blocks. */
public final class LogAddTarget implements Target {
    @Override
    public String id() {
        return "L5";
    }

    @Override
    public void run(Session session) throws IOException {
        Corpora corpora = session.corpora();
        List<String> packed = LineStores.options(Layout.PACKED);
        for (String corpus : List.of("log", "json")) {
            double[] millis = Turns.medians(
                    session.isQuick() ? 1 : 5,
                    List.of(
                            () -> LineStores.add(corpora, corpus, packed, 1, "-Dalgsig.templates=false"),
                            () -> LineStores.add(corpora, corpus, packed, 1, "")));
            session.figure(corpus + "/zstd", corpora.bytes(corpus) / millis[0] / 1e3, "MB/s");
            session.figure(corpus + "/templates", corpora.bytes(corpus) / millis[1] / 1e3, "MB/s");
            session.atLeast(corpus + "/templates:zstd", millis[0] / millis[1], 1);
        }
    }
}
