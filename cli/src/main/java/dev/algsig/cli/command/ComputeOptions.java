package dev.algsig.cli.command;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The options of every command that computes. */
@Command
public final class ComputeOptions implements OptionGroup {
    private @Nullable String backend;
    private @Nullable Integer threads;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "--backend",
                "NAME",
                String.class,
                "auto (default), scalar, vector, native or opencl.",
                name -> backend = name));
        options.add(value(
                "--threads",
                "N",
                Integer.class,
                "Use at most N threads (default: one per processor).",
                count -> threads = count));
    }

    public Execution execution() {
        Execution.Builder execution = Execution.builder();
        if (backend != null) {
            execution.backend(Backend.named(backend));
        }
        if (threads != null) {
            execution.threads(threads);
        }
        return execution.build();
    }
}
