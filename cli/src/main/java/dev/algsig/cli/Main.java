package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.input.NativeNames;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.cli.output.Output;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Parses the command line, runs a subcommand, and turns every failure into one line and an exit status. */
@Command(
        name = "algsig",
        description = "Exact substring search over records stored as algebraic signatures.",
        footer = {
            "%nExit status: 0 for success or a match, 1 for no match, 2 for an error.",
            "%nExample: algsig search 'connection reset' app.log.gz"
        },
        versionProvider = Main.Version.class,
        subcommands = {
            AddCommand.class,
            SearchCommand.class,
            CatCommand.class,
            DeleteCommand.class,
            CompactCommand.class,
            InfoCommand.class,
            CheckCommand.class,
            TranscodeCommand.Encode.class,
            TranscodeCommand.Decode.class,
            ProofCommand.class,
            SignCommand.class,
            SyncCommand.class,
            BackendsCommand.class,
            CompletionCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private final Console console;

    private Main(Console console) {
        this.console = console;
    }

    public static void main(String[] arguments) {
        VectorModule.load();
        System.exit(run(Console.system(), NativeNames.recover(arguments)));
    }

    static int run(Console console, String... arguments) {
        try {
            try {
                return parser(console).execute(arguments);
            } finally {
                console.progress().end();
                console.out().flush();
            }
        } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
            return fail(console, e);
        }
    }

    private static CommandLine parser(Console console) {
        return new CommandLine(new Main(console))
                // A pattern or a file name may start with @.
                .setExpandAtFiles(false)
                .registerConverter(Path.class, NativeNames::path)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(console.out(), false, UTF_8))
                .setParameterExceptionHandler((e, _) -> {
                    console.report(e.getMessage() + "; see '"
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
                    return Subcommand.ERROR;
                })
                .setExecutionExceptionHandler((e, _, _) -> fail(console, e));
    }

    private static int fail(Console console, Throwable failure) {
        if (failure instanceof Output.ReaderGoneException) {
            return Subcommand.SUCCESS;
        }
        console.report(Failures.describe(failure));
        return Subcommand.ERROR;
    }

    Console console() {
        return console;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"algsig " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
