package dev.algsig.bench.count;

import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Turns;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Ways to count the same lines, timed in turns on one thread. The first is algsig's, in this JVM. */
final class CountRace {
    /** Returns a number of lines. */
    interface Counter {
        long count() throws IOException;
    }

    private static final long WARM_UP_NANOS = 1_500_000_000;

    private final Session session;
    private final String name;
    private final Map<String, Counter> sides = new LinkedHashMap<>();

    CountRace(Session session, String name, Counter ours) {
        this.session = session;
        this.name = name;
        sides.put("algsig", ours);
    }

    /** Enters algsig's count of the lines with a pattern. Each run builds its query anew. */
    static CountRace of(Session session, String name, Snapshot snapshot, String pattern, boolean ignoreCase) {
        System.err.println("   " + name + " counts " + pattern);
        return new CountRace(
                session,
                name,
                () -> snapshot.find(Query.builder()
                                .pattern(pattern)
                                .ignoreCase(ignoreCase)
                                .build())
                        .count());
    }

    CountRace with(String side, Counter counter) {
        sides.put(side, counter);
        return this;
    }

    CountRace withRipgrep(Path file, String pattern, boolean ignoreCase) {
        return with(
                "ripgrep",
                () -> Long.parseLong(Run.of(
                                "rg",
                                "--no-config",
                                "--threads",
                                "1",
                                ignoreCase ? "-caFi" : "-caF",
                                "-e",
                                pattern,
                                file.toString())
                        .output()
                        .strip()));
    }

    /** Checks that all sides agree, and reports how many times faster algsig must be than each. */
    void run(Map<String, Double> goals) throws IOException {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Map.Entry<String, Counter> side : sides.entrySet()) {
            counts.put(side.getKey(), side.getValue().count());
        }
        if (Set.copyOf(counts.values()).size() > 1) {
            throw new IllegalStateException("the sides disagree: " + counts);
        }
        session.figure(name + "/lines", (double) counts.values().iterator().next(), "lines");
        double[] millis = millis(session, List.copyOf(sides.values()));
        int index = 0;
        for (String side : sides.keySet()) {
            session.figure(name + "/" + side, millis[index], "ms");
            if (goals.containsKey(side)) {
                session.atLeast(name + "/algsig:" + side, millis[index] / millis[0], goals.get(side));
            }
            index++;
        }
    }

    /** Warms up some counts, and returns the median time of each. */
    static double[] millis(Session session, List<Counter> counters) throws IOException {
        for (Counter counter : counters) {
            for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS / counters.size(); ) {
                counter.count();
            }
        }
        return Turns.medians(
                session.isQuick() ? 5 : 15,
                counters.stream()
                        .<Turns.Work>map(counter -> () -> {
                            long start = System.nanoTime();
                            counter.count();
                            return (double) (System.nanoTime() - start) / 1e6;
                        })
                        .toList());
    }
}
