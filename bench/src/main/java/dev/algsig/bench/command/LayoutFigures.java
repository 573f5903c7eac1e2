package dev.algsig.bench.command;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Turns;
import dev.algsig.bench.lookup.RareLines;
import dev.algsig.store.Layout;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Y1: size, ingest rate and latency in each layout, beside the tool that users would otherwise run. It has no goals. */
public final class LayoutFigures implements Target {
    private record Choice(String name, List<String> options) {}

    private static final List<Choice> CHOICES = List.of(
            new Choice("default", List.of()),
            new Choice("blocks", List.of("--index", "blocks")),
            new Choice("packed", List.of("--layout", "packed")));
    private static final int LOOKUPS = 101;
    private static final int SCANS = 5;
    private static final int COMMANDS = 7;

    @Override
    public String id() {
        return "Y1";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("log", "source", "dna")) {
            double bytes = session.corpora().bytes(corpus);
            session.figure(corpus + "/input", bytes / 1e6, "MB");
            RareLines rare;
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, Layout.CAS)) {
                rare = RareLines.draw(
                        snapshot, session.corpora().excerpt(corpus), corpus.equals("dna") ? 32 : 12, LOOKUPS, false);
            }
            String files = session.corpora().path(corpus).toString();
            List<Run> peer = corpus.equals("dna")
                    ? runs(rare, files, "seqkit", "locate", "-j", "2", "-P", "--bed", "-p")
                    : runs(rare, files, "rg", "--no-config", "--threads", "2", "-uu", "-nF", "-e");
            session.figure(corpus + "/peer", Run.medianMillis(peer), "ms");
            for (Choice choice : CHOICES) {
                String name = corpus + "/" + choice.name();
                Turns.Work add = () -> LineStores.add(session.corpora(), corpus, choice.options());
                session.figure(name + "/add", bytes / Turns.medians(session.isQuick(), List.of(add))[0] / 1e3, "MB/s");
                Path store = LineStores.of(session.corpora(), corpus, choice.options());
                try (Snapshot snapshot = Stores.open(store, Backend.AUTO, 1)) {
                    session.figure(name + "/size", Stores.total(snapshot, SegmentInfo::fileBytes) / bytes, "x");
                    session.figure(name + "/scan", rare.scan(snapshot, SCANS).median() / 1e3, "ms");
                    rare.lookUp(snapshot).report(session, name + "/lookup");
                }
                List<Run> ours = runs(rare, store.toString(), Run.ALGSIG, "search", "--threads", "2", "-s", "-e");
                if (!lines(ours).equals(lines(peer))) {
                    throw new IllegalStateException(
                            "the commands disagree on " + name + ": " + lines(ours) + " lines, and " + lines(peer));
                }
                session.figure(name + "/command", Run.medianMillis(ours), "ms");
            }
        }
    }

    /** Runs a command for each of the first patterns, which goes between its words and its target. */
    private static List<Run> runs(RareLines rare, String target, String... words) throws IOException {
        List<Run> runs = new ArrayList<>();
        for (String pattern : rare.patterns().subList(0, COMMANDS)) {
            runs.add(Run.of(
                    Stream.concat(Stream.of(words), Stream.of(pattern, target)).toArray(String[]::new)));
        }
        return runs;
    }

    private static List<Integer> lines(List<Run> runs) {
        return runs.stream().map(run -> run.sortedLines().size()).toList();
    }
}
