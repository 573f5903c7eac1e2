package dev.algsig.bench.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The times of single lookups, which are too short and too uneven for JMH's averages. */
public final class Latencies {
    /** Looks up the pattern with an index, and returns a digest of the answer. */
    public interface Lookup {
        long run(int pattern) throws IOException;
    }

    private final long[] nanos;
    private long answer;

    private Latencies(int count) {
        nanos = new long[count];
    }

    /** Times each of so many patterns once. With enough of them, none finds its memory in the cache. */
    public static Latencies measure(int count, Lookup lookup) throws IOException {
        Latencies latencies = new Latencies(count);
        for (int i = 0; i < count; i++) {
            long start = System.nanoTime();
            latencies.answer += lookup.run(i);
            latencies.nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(latencies.nanos);
        return latencies;
    }

    /** Measures the sides in turn, twice to warm up and three times more, and returns each one's middle round. */
    public static List<Latencies> compare(int count, List<Lookup> sides) throws IOException {
        List<List<Latencies>> rounds =
                sides.stream().<List<Latencies>>map(_ -> new ArrayList<>()).toList();
        for (int round = 0; round < 5; round++) {
            for (int side = 0; side < sides.size(); side++) {
                rounds.get(side).add(measure(count, sides.get(side)));
            }
        }
        return rounds.stream()
                .map(all -> all.stream()
                        .skip(2)
                        .sorted(Comparator.comparingDouble(Latencies::median))
                        .toList()
                        .get(1))
                .toList();
    }

    /** Throws unless another side gave the same answers. */
    public void requireAgreement(Latencies other) {
        if (answer != other.answer) {
            throw new IllegalStateException("the sides disagree: " + answer + " and " + other.answer);
        }
    }

    /** Returns the median in microseconds. */
    public double median() {
        return nanos[nanos.length / 2] / 1e3;
    }

    /** Returns the 99th percentile in microseconds. */
    public double p99() {
        return nanos[(int) (0.99 * nanos.length)] / 1e3;
    }

    /** Returns the longest time in microseconds. */
    public double worst() {
        return nanos[nanos.length - 1] / 1e3;
    }

    public void report(Session session, String name) {
        session.figure(name + "/median", median(), "us");
        session.figure(name + "/p99", p99(), "us");
    }
}
