package dev.algsig.bench.spark;

import static java.util.Objects.requireNonNull;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * D1: a selective {@code contains} in Spark, against the faster form of Parquet. The module {@code spark-bench} measures
 * it, in a JVM with a class path of its own.
 */
public final class SparkTarget implements Target {
    @Override
    public String id() {
        return "D1";
    }

    @Override
    public void run(Session session) throws IOException {
        Path work = Files.createDirectories(WorkFolder.path().resolve("spark").toAbsolutePath());
        try {
            Map<String, Double> figures = measure(session, work);
            double parquet = requireNonNull(figures.get("parquet/query"));
            session.atLeast("contains/algsig:parquet", parquet / requireNonNull(figures.get("algsig/query")), 10);
        } finally {
            WorkFolder.delete(work);
        }
    }

    private static Map<String, Double> measure(Session session, Path work) throws IOException {
        Path jar =
                Session.HOME.resolve("../../spark-bench/target/spark-bench.jar").normalize();
        if (!Files.exists(jar)) {
            throw new NoSuchFileException(jar.toString());
        }
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-Xmx4g", "-jar", jar.toString(), work.toString(), session.isQuick() ? "1" : "2"));
        for (String corpus : Corpora.NAMES) {
            command.add(session.corpora().file(corpus).toString());
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<String, Double> figures = new HashMap<>();
        try (BufferedReader output = process.inputReader()) {
            output.lines().map(line -> line.split(" ", 3)).forEach(words -> {
                double value = Double.parseDouble(words[1]);
                figures.put(words[0], value);
                session.figure(words[0], value, words[2]);
            });
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("the Spark application failed");
            }
        } finally {
            process.destroy();
        }
        return figures;
    }
}
