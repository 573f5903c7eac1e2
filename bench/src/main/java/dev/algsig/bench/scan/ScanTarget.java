package dev.algsig.bench.scan;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A target that compares scans of stored corpora with peers, over some pattern lengths. */
public final class ScanTarget implements Target {
    /** On a corpus, our side must be so many times faster than a peer. */
    private record Goal(String corpus, String side, String peer, double ratio) {}

    /** A full run times these at every length, whether a goal names them or not, for the plot of S1 to S4 together. */
    private static final List<String> PLOTTED = List.of("indexOf", "hyperscan", "memmem");

    private final String id;
    private final List<Integer> lengths;
    private final List<Goal> goals;

    private ScanTarget(String id, List<Integer> lengths, Goal... goals) {
        this.id = id;
        this.lengths = lengths;
        this.goals = List.of(goals);
    }

    public static ScanTarget dna() {
        return new ScanTarget(
                "S1",
                List.of(8, 32, 128),
                new Goal("dna", "vector", "read", 0.7),
                new Goal("dna", "native", "read", 0.7),
                new Goal("dna", "best", "hyperscan", 4));
    }

    public static ScanTarget text() {
        Goal[] goals = Stream.of("english", "xml")
                .flatMap(corpus -> Stream.of(
                        new Goal(corpus, "vector", "indexOf", 2),
                        new Goal(corpus, "best", "hyperscan", 1.3),
                        new Goal(corpus, "best", "memmem", 1.3)))
                .toArray(Goal[]::new);
        return new ScanTarget("S2", List.of(8, 32, 128), goals);
    }

    public static ScanTarget boyerMoore() {
        return new ScanTarget(
                "S3",
                List.of(500),
                new Goal("dna", "best", "boyer-moore", 20),
                new Goal("english", "best", "boyer-moore", 15),
                new Goal("xml", "best", "boyer-moore", 10));
    }

    public static ScanTarget longPatterns() {
        return new ScanTarget(
                "S4",
                List.of(2000),
                Corpora.NAMES.stream()
                        .map(corpus -> new Goal(corpus, "best", "hyperscan", 8))
                        .toArray(Goal[]::new));
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : goals.stream().map(Goal::corpus).distinct().toList()) {
            List<Goal> own =
                    goals.stream().filter(goal -> goal.corpus().equals(corpus)).toList();
            Set<String> sides = new LinkedHashSet<>(
                    session.isQuick() ? Session.backendsAnd("plain") : Session.allBackendsAnd("plain"));
            sides.addAll(session.isQuick() ? List.of() : PLOTTED);
            own.forEach(goal -> sides.add(goal.peer()));
            double bytes = (double) ScanContest.PATTERNS
                    * session.corpora().text(corpus).byteSize();
            for (int length : lengths) {
                String name = corpus + "/K=" + length;
                Timings timings =
                        session.race(name, ScanContest.class, List.of(corpus, "" + length), List.copyOf(sides), bytes);
                own.forEach(goal -> session.faster(name, timings, goal.side(), goal.peer(), goal.ratio()));
                if (id.equals("S2") && session.hasAvx2()) {
                    Timings avx2 = session.raceWithAvx2(
                            name + "/avx2",
                            ScanContest.class,
                            List.of(corpus, "" + length),
                            List.of("vector", "native", "indexOf", "hyperscan"),
                            bytes);
                    session.faster(name + "/avx2", avx2, "vector", "indexOf", 1.5);
                    session.faster(name + "/avx2", avx2, "best", "hyperscan", 1.3);
                }
            }
        }
    }
}
