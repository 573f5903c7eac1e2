package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.proof.ProofCommand;
import dev.algsig.cli.search.SearchCommand;
import dev.algsig.cli.signature.SignCommand;
import dev.algsig.cli.signature.SyncCommand;
import dev.algsig.cli.signature.TranscodeCommand;
import dev.algsig.cli.store.AddCommand;
import dev.algsig.cli.store.BackupCommand;
import dev.algsig.cli.store.CatCommand;
import dev.algsig.cli.store.CheckCommand;
import dev.algsig.cli.store.CompactCommand;
import dev.algsig.cli.store.DeleteCommand;
import dev.algsig.cli.store.InfoCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The grammar of the command line. */
@Command(
        name = "algsig",
        description = "Exact substring search over records stored as algebraic signatures.",
        footer = {
            "%nExit status: 0 for success or a match, 1 for no match, 2 for an error.",
            "%nExample: algsig search 'connection reset' app.log.gz"
        },
        versionProvider = Parser.Version.class)
final class Parser {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            AddCommand.class,
            SearchCommand.class,
            CatCommand.class,
            DeleteCommand.class,
            CompactCommand.class,
            BackupCommand.class,
            InfoCommand.class,
            CheckCommand.class,
            TranscodeCommand.Encode.class,
            TranscodeCommand.Decode.class,
            ProofCommand.class,
            SignCommand.class,
            SyncCommand.class,
            BackendsCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Parser() {}

    /** Runs the subcommand that the arguments name, or prints the help that they ask for. */
    static int run(Console console, String... arguments) throws IOException {
        CommandLine parser = of(arguments).setOut(new PrintWriter(console.out(), false, UTF_8));
        ParseResult parsed;
        try {
            parsed = parser.parseArgs(arguments);
        } catch (RuntimeException e) {
            // A clause for picocli's own exception would make every run load that class, and so open its jar.
            if (e instanceof ParameterException wrong) {
                throw misuse(
                        String.valueOf(e.getMessage()), wrong.getCommandLine().getCommandSpec());
            }
            throw e;
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return Subcommand.SUCCESS;
        }
        CommandSpec last = parsed.asCommandLineList().getLast().getCommandSpec();
        if (last.userObject() instanceof Subcommand subcommand) {
            return subcommand.wantsHelp() ? run(console, last.name(), "--help") : subcommand.run(console);
        }
        throw misuse(
                "name a command, one of " + String.join(", ", last.subcommands().keySet()), last);
    }

    /** Picocli reads a subcommand's options as it is added, so arguments that name one get a parser for that one only. */
    static CommandLine of(String... arguments) {
        CommandLine parser = new CommandLine(new Parser());
        for (Class<?> subcommand : named(arguments)) {
            parser.addSubcommand(subcommand);
        }
        addOptions(parser);
        return parser
                // A pattern or a file name may start with @.
                .setExpandAtFiles(false)
                .registerConverter(Path.class, NativeArguments::path)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** Gives every command the options that it declares, {@code --help}, and {@code -h} too unless that has another meaning there. */
    private static void addOptions(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        OptionBinding.addTo(spec);
        OptionSpec.Builder help =
                spec.findOption("-h") == null ? OptionSpec.builder("-h", "--help") : OptionSpec.builder("--help");
        spec.addOption(help.usageHelp(true).description("Show this help.").build());
        command.getSubcommands().values().forEach(Parser::addOptions);
    }

    private static List<Class<?>> named(String... arguments) {
        for (Class<?> subcommand : SUBCOMMANDS) {
            Command command = requireNonNull(subcommand.getAnnotation(Command.class));
            if (arguments.length > 0 && arguments[0].equals(command.name())) {
                return List.of(subcommand);
            }
        }
        return SUBCOMMANDS;
    }

    private static IllegalArgumentException misuse(String problem, CommandSpec command) {
        return new IllegalArgumentException(problem + "; see '" + command.qualifiedName() + " --help'");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"algsig " + Parser.class.getPackage().getImplementationVersion()};
        }
    }
}
