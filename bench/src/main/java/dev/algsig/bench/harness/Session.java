package dev.algsig.bench.harness;

import dev.algsig.backend.Backend;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One run. Verdicts go to stdout, the figures behind them to stderr, and both to a {@link ResultFile}. */
public final class Session implements Closeable {
    /** The folder for the compiled peers and for working files. */
    public static final Path HOME = Path.of(System.getProperty("bench.home", "."));

    private final Corpora corpora;
    private final boolean quick;
    private final ResultFile saved;
    private final Map<String, String> facts = Machine.facts();
    private final List<Result> results = new ArrayList<>();
    private String id = "";
    private boolean allMet = true;

    public Session(Corpora corpora, boolean quick, String command, ResultFile saved) throws IOException {
        this.corpora = corpora;
        this.quick = quick;
        this.saved = saved;
        // A damaged file should stop the run before it has measured anything.
        saved.read();
        facts.put("command", command);
        facts.put("date", LocalDate.now(ZoneOffset.UTC).toString());
        WorkFolder.clear();
    }

    /** Returns the names of the backends that run on the CPU and are available. */
    public static List<String> cpuBackends() {
        return Stream.of(Backend.SCALAR, Backend.VECTOR, Backend.NATIVE)
                .filter(Backend::isAvailable)
                .map(Backend::toString)
                .toList();
    }

    /** Returns {@link #cpuBackends}, then other sides. */
    public static List<String> backendsAnd(String... others) {
        return Stream.concat(cpuBackends().stream(), Stream.of(others)).toList();
    }

    /** Returns {@link #cpuBackends}, then OpenCL if it is available, then other sides. */
    public static List<String> allBackendsAnd(String... others) {
        Stream<String> device =
                Stream.of(Backend.OPENCL).filter(Backend::isAvailable).map(Backend::toString);
        return backendsAnd(Stream.concat(device, Stream.of(others)).toArray(String[]::new));
    }

    public Corpora corpora() {
        return corpora;
    }

    public boolean isQuick() {
        return quick;
    }

    public boolean allMet() {
        return allMet;
    }

    /** Runs a target and saves its results. One that cannot be measured, for want of a peer say, is missed. */
    public void run(Target target) throws IOException {
        id = target.id();
        results.clear();
        facts.forEach((name, text) -> results.add(new Result.Fact(id, name, text)));
        long start = System.nanoTime();
        try {
            target.run(this);
        } catch (IOException | RuntimeException | LinkageError e) {
            System.err.println(id + " could not be measured: " + e);
            verdict("unmeasured", Double.NaN, "-", false);
        }
        figure("elapsed", (System.nanoTime() - start) / 1e9, "s");
        saved.replace(id, results);
    }

    /** Times a contest in a new JVM, and reports each side's rate through so many bytes, unless that is zero. */
    public Timings race(
            String name,
            Class<? extends Contest> contest,
            List<String> arguments,
            List<String> sides,
            double bytes,
            String... jvmOptions) {
        Timings timings = Timings.measure(contest, corpora, arguments, sides, quick, jvmOptions);
        if (bytes > 0) {
            timings.seconds().forEach((side, seconds) -> figure(name + "/" + side, bytes / seconds / 1e9, "GB/s"));
        }
        return timings;
    }

    /** Tells whether this CPU has AVX2, which is measured as a tier of its own. */
    public boolean hasAvx2() {
        return facts.getOrDefault("cpu", "").contains("avx2");
    }

    /**
     * Like {@link #race}, but the JVM and the C kernels keep to AVX2. The C peers still use all that the CPU has.
     */
    public Timings raceWithAvx2(
            String name, Class<? extends Contest> contest, List<String> arguments, List<String> sides, double bytes) {
        return race(name, contest, arguments, sides, bytes, "-XX:UseAVX=2", "-Dalgsig.native.level=avx2");
    }

    /** Reports that one side must be at least so many times faster than another. */
    public void faster(String name, Timings timings, String side, String over, double target) {
        atLeast(name + "/" + side + ":" + over, timings.speedup(side, over), target);
    }

    public void atLeast(String name, double ratio, double target) {
        verdict(name, ratio, ">=" + plain(target), ratio >= target);
    }

    public void atMost(String name, double ratio, double target) {
        verdict(name, ratio, "<=" + plain(target), ratio <= target);
    }

    /** Reports a measurement that has no target. */
    public void figure(String name, double value, String unit) {
        System.err.printf(Locale.ROOT, "   %s %s %.2f %s%n", id, name, value, unit);
        results.add(new Result.Figure(id, name, value, unit));
    }

    private void verdict(String name, double ratio, String goal, boolean met) {
        allMet &= met;
        Result.Verdict verdict = new Result.Verdict(id, name, ratio, goal, met);
        String format = ratio < 0.1 ? "%s %s %.3f %s %s%n" : "%s %s %.2f %s %s%n";
        System.out.printf(Locale.ROOT, format, id, name, ratio, goal, verdict.outcome());
        results.add(verdict);
    }

    private static String plain(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
    }

    @Override
    public void close() throws IOException {
        WorkFolder.clear();
    }
}
