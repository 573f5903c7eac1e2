package dev.algsig.bench.proof;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Times work of milliseconds or more, nearly all of it in native code. */
final class Stopwatch {
    interface Work {
        void run() throws IOException;
    }

    private Stopwatch() {}

    static double millis(Work work) throws IOException {
        long start = System.nanoTime();
        work.run();
        return (double) (System.nanoTime() - start) / 1e6;
    }

    /** Runs the sides in turn, and returns each one's median in milliseconds over the last two thirds of the rounds. */
    static double[] medians(int rounds, Work... sides) throws IOException {
        double[][] times = new double[sides.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int side = 0; side < sides.length; side++) {
                times[side][round] = millis(sides[side]);
            }
        }
        int warm = rounds / 3;
        return Stream.of(times)
                .mapToDouble(side -> Arrays.stream(side, warm, rounds).sorted().toArray()[(rounds - warm) / 2])
                .toArray();
    }
}
