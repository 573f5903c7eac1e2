package dev.algsig.bench.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The JMH benchmark of any {@link Contest}. Its iterations take the sides in turn, so that all meet the same noise from
 * the machine, and ours run in a JVM whose profiles have seen every backend and kind of memory.
 */
@State(Scope.Benchmark)
public class Race {
    private static final long VECTOR_WARM_UP = TimeUnit.MILLISECONDS.toNanos(700);

    @Param("")
    public String contest = "";

    @Param("")
    public String corpora = "";

    /** Separated by commas, as are the sides. */
    @Param("")
    public String arguments = "";

    @Param("")
    public String sides = "";

    private final List<Contest.Side> prepared = new ArrayList<>();
    private int turn = -1;

    @Setup(Level.Trial)
    public void confirmThatAllSidesAgree() throws IOException, ReflectiveOperationException {
        Contest work = Class.forName(contest)
                .asSubclass(Contest.class)
                .getConstructor(Corpora.class, List.class)
                .newInstance(new Corpora(Path.of(corpora)), List.of(arguments.split(",", -1)));
        Map<String, Long> answers = new LinkedHashMap<>();
        for (String name : sides.split(",", -1)) {
            prepared.add(work.side(name));
            prepared.getLast().answer().ifPresent(answer -> answers.put(name, answer));
            // Vector code crawls until C2 has compiled it, and at that pace a few short iterations never get it there.
            for (long start = System.nanoTime();
                    name.startsWith("vector") && System.nanoTime() - start < VECTOR_WARM_UP; ) {
                prepared.getLast().run();
            }
        }
        if (Set.copyOf(answers.values()).size() > 1) {
            throw new IllegalStateException("the sides disagree: " + answers);
        }
    }

    @Setup(Level.Iteration)
    public void nextSide() {
        turn = (turn + 1) % prepared.size();
    }

    @Benchmark
    public long run() throws IOException {
        return prepared.get(turn).run();
    }
}
