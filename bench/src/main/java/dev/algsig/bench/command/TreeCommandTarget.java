package dev.algsig.bench.command;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.util.Map;

/** C3: the whole command where no index helps, beside ripgrep: on the plain tree, and printing many lines from its store. */
public final class TreeCommandTarget implements Target {
    private static final Map<String, Double> GOALS = Map.of("ripgrep", 0.25);

    /** About 370,000 lines of Linux have it. */
    private static final String COMMON = "#include";

    @Override
    public String id() {
        return "C3";
    }

    @Override
    public void run(Session session) throws IOException {
        new GrepRace(session, "tree", session.corpora().tree(), "PM_RESUME").run(GOALS);
        new GrepRace(session, "printing", LineStores.of(session.corpora(), "source", Layout.CAS), COMMON).run(GOALS);
    }
}
