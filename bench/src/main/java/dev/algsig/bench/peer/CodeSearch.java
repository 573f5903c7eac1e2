package dev.algsig.bench.peer;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The commands {@code cindex} and {@code csearch}, on an index of the source tree that is built once in a run. */
public final class CodeSearch {
    private static @Nullable Run build;

    private CodeSearch() {}

    /** Returns the run of {@code cindex} that built the index. */
    public static Run build(Corpora corpora) throws IOException {
        if (build == null) {
            build = Run.of(command("cindex", "-reset", corpora.tree().toString()));
        }
        return build;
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
