package dev.algsig.bench.command;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** C2: the whole command on the packed store of source code, beside ripgrep on the tree and {@code csearch}. */
public final class PackedCommandTarget implements Target {
    private static final Map<String, Double> GOALS = Map.of("ripgrep", 2.0, "csearch", 1.0);

    @Override
    public String id() {
        return "C2";
    }

    @Override
    public void run(Session session) throws IOException {
        Path store = LineStores.of(session.corpora(), "source", Layout.PACKED);
        new GrepRace(session, "exact", store, "PM_RESUME").withCsearch().run(GOALS);
        new GrepRace(session, "any-case", store, "-i", "pm_resume")
                .withCsearch()
                .run(GOALS);
    }
}
