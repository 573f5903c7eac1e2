package dev.algsig.cli;

import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "%nExample: eval \"$(algsig completion)\"")
final class CompletionCommand extends Subcommand {
    @Override
    public int run(Console console) throws IOException {
        console.out().text(AutoComplete.bash("algsig", Parser.of()));
        return SUCCESS;
    }
}
