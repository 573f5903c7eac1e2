package dev.algsig.bench.spark;

import dev.algsig.bench.harness.Session;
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

/** Runs the module {@code spark-bench}, in a JVM with a class path of its own. */
final class SparkApplication {
    private SparkApplication() {}

    /** Measures a target, and returns the figures, which the session has been told too. */
    static Map<String, Double> measure(Session session, String id, int patterns, List<String> corpora)
            throws IOException {
        Path work = Files.createDirectories(WorkFolder.path().resolve("spark").toAbsolutePath());
        try {
            List<String> arguments = new ArrayList<>(List.of(id, work.toString(), Integer.toString(patterns)));
            for (String corpus : corpora) {
                arguments.add(session.corpora().file(corpus).toString());
            }
            return run(session, arguments);
        } finally {
            WorkFolder.delete(work);
        }
    }

    private static Map<String, Double> run(Session session, List<String> arguments) throws IOException {
        Path jar =
                Session.HOME.resolve("../../spark-bench/target/spark-bench.jar").normalize();
        if (!Files.exists(jar)) {
            throw new NoSuchFileException(jar.toString());
        }
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-Xmx4g", "-jar", jar.toString()));
        command.addAll(arguments);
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
