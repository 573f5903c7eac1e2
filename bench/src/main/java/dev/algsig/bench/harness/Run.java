package dev.algsig.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** What a command printed, and the time from its launch to its exit. */
public record Run(String output, double millis) {
    /** The launcher of this checkout's command. Its first run builds the command and its AOT cache, if need be. */
    public static final String ALGSIG = Session.HOME.resolve("../../bin/algsig").toString();

    public static Run of(String... command) throws IOException {
        return of(new ProcessBuilder(command));
    }

    /** Status 1 passes, since it only says that nothing matched. */
    public static Run of(ProcessBuilder command) throws IOException {
        long start = System.nanoTime();
        Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        byte[] output = process.getInputStream().readAllBytes();
        int status = process.onExit().join().exitValue();
        double millis = (double) (System.nanoTime() - start) / 1e6;
        if (status > 1) {
            throw new IOException(command.command().getFirst() + " exited with " + status);
        }
        return new Run(new String(output, UTF_8), millis);
    }

    public static double medianMillis(List<Run> runs) {
        return runs.stream().mapToDouble(Run::millis).sorted().toArray()[runs.size() / 2];
    }

    public List<String> sortedLines() {
        return output.lines().sorted().toList();
    }
}
