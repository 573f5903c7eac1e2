package dev.algsig.cli.command;

import dev.algsig.cli.output.Console;
import java.io.IOException;

/** What all subcommands share. Picocli fills their fields after construction, hence the suppressions on them. */
public abstract class Subcommand {
    public static final int SUCCESS = 0;
    public static final int NO_MATCH = 1;
    public static final int ERROR = 2;

    /** Does the work, and returns the exit status. */
    public abstract int run(Console console) throws IOException;

    /** Tells whether the arguments ask for help in a way that the parser cannot see. */
    public boolean wantsHelp() {
        return false;
    }
}
