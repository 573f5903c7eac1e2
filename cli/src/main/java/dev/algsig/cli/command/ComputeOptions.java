package dev.algsig.cli.command;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that computes. */
public final class ComputeOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "auto (default), scalar, vector, native or opencl.")
    public @Nullable String backend;

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads (default: one per processor).")
    public @Nullable Integer threads;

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
