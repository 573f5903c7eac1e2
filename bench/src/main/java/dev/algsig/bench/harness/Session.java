package dev.algsig.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.backend.Backend;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One run. Verdicts go to stdout, the figures behind them to stderr, and both to {@code results.tsv}. */
public final class Session implements Closeable {
    /** The folder for results and for the compiled peers. */
    public static final Path HOME = Path.of(System.getProperty("bench.home", "."));

    private final Corpora corpora;
    private final boolean quick;
    private final PrintStream results;
    private String id = "";
    private boolean allMet = true;

    public Session(Corpora corpora, boolean quick) throws IOException {
        this.corpora = corpora;
        this.quick = quick;
        corpora.clearWork();
        results = new PrintStream(Files.newOutputStream(HOME.resolve("results.tsv")), true, UTF_8);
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

    public Corpora corpora() {
        return corpora;
    }

    public boolean isQuick() {
        return quick;
    }

    public boolean allMet() {
        return allMet;
    }

    /** Runs a target. One that cannot be measured, for want of a peer say, is missed. */
    public void run(Target target) {
        id = target.id();
        try {
            target.run(this);
        } catch (IOException | RuntimeException | LinkageError e) {
            System.err.println(id + " could not be measured: " + e);
            verdict("unmeasured", Double.NaN, "-", false);
        }
    }

    /** Times a contest in a new JVM, and reports each side's rate through so many bytes, unless that is zero. */
    public Timings race(
            String name, Class<? extends Contest> contest, List<String> arguments, List<String> sides, double bytes) {
        Timings timings = Timings.measure(contest, corpora, arguments, sides, quick);
        if (bytes > 0) {
            timings.seconds().forEach((side, seconds) -> figure(name + "/" + side, bytes / seconds / 1e9, "GB/s"));
        }
        return timings;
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
        results.printf(Locale.ROOT, "figure\t%s\t%s\t%.4f\t%s%n", id, name, value, unit);
    }

    private void verdict(String name, double ratio, String target, boolean met) {
        allMet &= met;
        String outcome = met ? "met" : "MISSED";
        System.out.printf(
                Locale.ROOT,
                ratio < 0.1 ? "%s %s %.3f %s %s%n" : "%s %s %.2f %s %s%n",
                id,
                name,
                ratio,
                target,
                outcome);
        results.printf(Locale.ROOT, "target\t%s\t%s\t%.4f\t%s\t%s%n", id, name, ratio, target, outcome);
    }

    private static String plain(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
    }

    @Override
    public void close() throws IOException {
        results.close();
        corpora.clearWork();
    }
}
