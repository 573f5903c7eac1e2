package dev.algsig.bench.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** What a command printed, and the time from its launch to its exit. */
record Run(List<String> sortedLines, double millis) {
    /** Status 1 passes, since it only says that nothing matched. */
    static Run of(String... command) throws IOException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        int status = process.onExit().join().exitValue();
        double millis = (double) (System.nanoTime() - start) / 1e6;
        if (status > 1) {
            throw new IOException(command[0] + " exited with " + status);
        }
        return new Run(new String(output, UTF_8).lines().sorted().toList(), millis);
    }
}
