package dev.algsig.bench.peer;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;

/** The commands {@code cindex} and {@code csearch}, on an index of the source tree. */
public final class CodeSearch {
    private static boolean built;

    private CodeSearch() {}

    /** Builds the index anew, and returns the milliseconds that {@code cindex} took. */
    public static double build(Corpora corpora) throws IOException {
        double millis =
                Run.of(command("cindex", "-reset", corpora.tree().toString())).millis();
        built = true;
        return millis;
    }

    /** Builds the index if this run has not built it yet. */
    public static void prepare(Corpora corpora) throws IOException {
        if (!built) {
            var _ = build(corpora);
        }
    }

    public static Path index() throws IOException {
        return WorkFolder.path().resolve("csearchindex");
    }

    /** Returns a command that uses this run's index, and not the user's. */
    public static ProcessBuilder command(String... words) throws IOException {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("CSEARCHINDEX", index().toString());
        command.environment().put("GOMAXPROCS", "2");
        return command;
    }
}
