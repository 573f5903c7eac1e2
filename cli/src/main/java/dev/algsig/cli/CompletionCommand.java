package dev.algsig.cli;

import dev.algsig.cli.output.Console;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "%nExample: source <(algsig completion)")
final class CompletionCommand extends Subcommand {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Override
    int run(Console console) throws IOException {
        console.out().text(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        return SUCCESS;
    }
}
