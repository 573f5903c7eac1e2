package dev.algsig.bench.command;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Query;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * R1: regular expressions with a rare literal in the packed store of source code, beside ripgrep on the tree and {@code csearch}. The
 * search is timed as a whole command, and as a call in a program that is already running.
 */
public final class RegexCommandTarget implements Target {
    private static final double GOAL = 10;

    @Override
    public String id() {
        return "R1";
    }

    @Override
    public void run(Session session) throws IOException {
        Path store = LineStores.of(session.corpora(), "source", Layout.PACKED);
        race(session, "suffix", store, "[A-Z]+_RESUME");
        race(session, "alternatives", store, "ERR_SYS|PME_TURN_OFF|CFG_BME_EVT");
    }

    private static void race(Session session, String name, Path store, String expression) throws IOException {
        GrepRace commands = new GrepRace(session, name, store, "-E", expression).withCsearch();
        double ripgrep =
                Objects.requireNonNull(commands.run(Map.of("ripgrep", GOAL)).get("ripgrep"));
        try (Snapshot snapshot = Stores.open(store, Backend.AUTO, 2)) {
            Latencies.Lookup search = _ -> lines(snapshot, expression);
            if (search.run(0) != commands.lines()) {
                throw new IllegalStateException("the library and the commands disagree on " + expression);
            }
            double millis = Latencies.compare(15, List.of(search)).getFirst().median() / 1000;
            session.figure(name + "/library", millis, "ms");
            session.atLeast(name + "/library:ripgrep", ripgrep / millis, GOAL);
        }
    }

    /** Compiles the expression, reads the name and text of each line that matches, and returns their number. */
    private static long lines(Snapshot snapshot, String expression) throws IOException {
        List<String> lines = new ArrayList<>();
        snapshot.find(Query.builder().regex(true).pattern(expression).build())
                .forEach(line -> lines.add(line.name() + ":" + line.text()));
        return lines.size();
    }
}
