package dev.algsig.bench.harness;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The median time that each side of a contest took, in seconds. */
public record Timings(Map<String, Double> seconds) {
    /** Short turns give all sides the same noise. A turn goes on until its last call has returned. */
    private static final TimeValue TURN = TimeValue.milliseconds(100);

    static Timings measure(
            Class<? extends Contest> contest,
            Corpora corpora,
            List<String> arguments,
            List<String> sides,
            boolean quick,
            String... jvmOptions) {
        OptionsBuilder options = new OptionsBuilder();
        options.include(Race.class.getName())
                .param("contest", contest.getName())
                .param("corpora", corpora.folder().toString())
                .param("arguments", String.join(",", arguments))
                .param("sides", String.join(",", sides))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .jvmArgsAppend(jvmOptions)
                .warmupIterations(2 * sides.size())
                .warmupTime(TURN)
                .measurementIterations((quick ? 3 : 7) * sides.size())
                .measurementTime(TURN)
                .shouldFailOnError(true);
        List<IterationResult> iterations;
        try {
            iterations = List.copyOf(new Runner(
                            options.build(), OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT))
                    .runSingle()
                    .getAggregatedResult()
                    .getIterationResults());
        } catch (RunnerException e) {
            Throwable[] causes =
                    e.getCause() == null ? new Throwable[0] : e.getCause().getSuppressed();
            throw new IllegalStateException((causes.length > 0 ? causes[0] : e).toString(), e);
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        for (int side = 0; side < sides.size(); side++) {
            double[] scores = IntStream.iterate(side, i -> i < iterations.size(), i -> i + sides.size())
                    .mapToDouble(i -> iterations.get(i).getPrimaryResult().getScore())
                    .sorted()
                    .toArray();
            medians.put(sides.get(side), scores[scores.length / 2]);
        }
        return new Timings(medians);
    }

    /** Returns a side's time. The side {@code best} is the fastest backend. */
    public double of(String side) {
        return side.equals("best")
                ? Session.cpuBackends().stream()
                        .filter(seconds::containsKey)
                        .mapToDouble(this::of)
                        .min()
                        .orElseThrow()
                : requireNonNull(seconds.get(side), side);
    }

    /** Returns how many times faster one side is than another. */
    public double speedup(String side, String over) {
        return of(over) / of(side);
    }
}
