package dev.algsig.sparkbench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Takes times and sizes, and prints figures. */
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

    /** Returns the size of a file or a folder, without Hadoop's hidden files of checksums. */
    static long bytes(Path path) {
        File[] children = path.toFile().listFiles((_, name) -> !name.startsWith("."));
        return children == null
                ? path.toFile().length()
                : Stream.of(children).mapToLong(child -> bytes(child.toPath())).sum();
    }

    static void print(String name, double value, String unit) {
        System.out.println(name + " " + value + " " + unit);
    }
}
