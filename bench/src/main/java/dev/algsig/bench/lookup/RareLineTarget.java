package dev.algsig.bench.lookup;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Q2 and Z3: the median search for a rare pattern in the lines of log and source, beside a scan of the same store. */
public final class RareLineTarget implements Target {

    private final String id;
    private final Layout layout;
    private final List<Integer> lengths;
    private final List<Boolean> ignoringCase;
    private final double goal;

    private RareLineTarget(String id, Layout layout, List<Integer> lengths, List<Boolean> ignoringCase, double goal) {
        this.id = id;
        this.layout = layout;
        this.lengths = lengths;
        this.ignoringCase = ignoringCase;
        this.goal = goal;
    }

    public static RareLineTarget defaultStore() {
        return new RareLineTarget("Q2", Layout.CAS, List.of(6, 9, 12), List.of(false, true), 30);
    }

    public static RareLineTarget packedStore() {
        return new RareLineTarget("Z3", Layout.PACKED, List.of(12, 32), List.of(false), 300);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("log", "source")) {
            MemorySegment text = session.corpora().excerpt(corpus);
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, layout)) {
                for (int length : lengths) {
                    for (boolean ignoreCase : ignoringCase) {
                        RareLines rare =
                                RareLines.draw(snapshot, text, length, session.isQuick() ? 41 : 201, ignoreCase);
                        measure(session, corpus + "/K=" + length + (ignoreCase ? "-i" : ""), snapshot, rare);
                    }
                }
            }
        }
    }

    private void measure(Session session, String name, Snapshot snapshot, RareLines rare) throws IOException {
        Latencies scans = rare.scan(snapshot, session.isQuick() ? 3 : 7);
        Latencies lookups = rare.lookUp(snapshot);
        lookups.report(session, name + "/index");
        session.figure(name + "/scan/median", scans.median(), "us");
        session.atLeast(name + "/index:scan", scans.median() / lookups.median(), goal);
    }
}
