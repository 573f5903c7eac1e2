package dev.algsig.sparkbench;

import java.io.IOException;
import java.util.stream.DoubleStream;

/** Takes times, and prints figures. */
final class Figures {
    interface Work {
        void run() throws IOException;
    }

    private Figures() {}

    static double seconds(Work work) throws IOException {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(double[] samples) {
        double[] sorted = DoubleStream.of(samples).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static void print(String name, double value, String unit) {
        System.out.println(name + " " + value + " " + unit);
    }
}
