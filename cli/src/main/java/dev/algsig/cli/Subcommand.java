package dev.algsig.cli;

import dev.algsig.cli.output.Console;
import java.io.IOException;

/** What all subcommands share. Picocli fills their fields after construction, hence the suppressions on them. */
abstract class Subcommand {
    static final int SUCCESS = 0;
    static final int NO_MATCH = 1;
    static final int ERROR = 2;

    /** Does the work, and returns the exit status. */
    abstract int run(Console console) throws IOException;
}
