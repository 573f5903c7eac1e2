package dev.algsig.bench.patterns;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.io.IOException;
import java.util.List;

/** M2: QuickSearch on a compact approximator, against the JDK's hash map and a primitive one, which are exact. */
public final class LargeAlphabetTarget implements Target {
    @Override
    public String id() {
        return "M2";
    }

    @Override
    public void run(Session session) throws IOException {
        String name = "chinese/K=54";
        LargeAlphabetContest contest = new LargeAlphabetContest(session.corpora(), List.of());
        Timings timings = session.race(
                name,
                LargeAlphabetContest.class,
                List.of("-"),
                List.of("approximator", "HashMap", "fastutil"),
                (double) Character.BYTES * LargeAlphabetContest.PATTERNS * contest.textLength());
        session.faster(name, timings, "approximator", "HashMap", 2);
        session.faster(name, timings, "approximator", "fastutil", 2);
        session.atMost(
                name + "/candidates", (double) contest.attempts("approximator") / contest.attempts("HashMap"), 1.06);
    }
}
