package dev.algsig.cli;

import dev.algsig.backend.Backend;
import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.search.SearchCommand;
import dev.algsig.cli.search.SearchShortcut;
import java.io.IOException;

/** Runs a subcommand, and turns every failure into one line and an exit status. */
public final class Main {
    /** Scalar kernels get through about this much, cold, in the time that the native backend takes to start. */
    private static final long SMALL_WORK_BYTES = 4 << 20;

    private Main() {}

    public static void main(String[] arguments) {
        configureLibraries();
        int status = run(Console.system(), NativeArguments.recover(arguments));
        // System.exit would first search every jar for a logger. By now our shutdown hooks have nothing left to do.
        if (status != Subcommand.SUCCESS) {
            Runtime.getRuntime().halt(status);
        }
    }

    static void configureLibraries() {
        // Or JNA would run ldconfig to list the system's folders, which the dynamic linker searches anyway.
        System.getProperties().putIfAbsent("jna.platform.library.path", "");
        Backend.deferStart(SMALL_WORK_BYTES);
    }

    static int run(Console console, String... arguments) {
        try {
            try {
                SearchCommand search = SearchShortcut.parse(arguments);
                return search != null && !search.wantsHelp() ? search.run(console) : Parser.run(console, arguments);
            } finally {
                console.progress().end();
                console.out().flush();
            }
        } catch (Output.ReaderGoneException _) {
            return Subcommand.SUCCESS;
        } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
            console.report(Failures.describe(e));
            return Subcommand.ERROR;
        }
    }
}
