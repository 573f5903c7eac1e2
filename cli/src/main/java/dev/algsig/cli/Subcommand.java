package dev.algsig.cli;

import dev.algsig.cli.output.Console;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.ParentCommand;

/** What all subcommands share. Picocli fills their fields after construction, hence the suppressions on them. */
abstract class Subcommand implements Callable<Integer> {
    static final int SUCCESS = 0;
    static final int NO_MATCH = 1;
    static final int ERROR = 2;

    @ParentCommand
    @SuppressWarnings("NullAway.Init")
    Main main;

    /** Does the work, and returns the exit status. */
    abstract int run(Console console) throws IOException;

    @Override
    public final Integer call() throws IOException {
        return run(main.console());
    }
}
