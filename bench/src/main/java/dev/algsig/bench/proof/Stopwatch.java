package dev.algsig.bench.proof;

import dev.algsig.bench.harness.Turns;
import java.io.IOException;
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
        int warm = rounds / 3;
        for (int round = 0; round < warm; round++) {
            for (Work side : sides) {
                side.run();
            }
        }
        return Turns.medians(
                rounds - warm,
                Stream.of(sides).<Turns.Work>map(side -> () -> millis(side)).toList());
    }
}
