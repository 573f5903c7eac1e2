package dev.algsig.cli;

import dev.algsig.backend.Backend;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "backends",
        description = "List the backends, and whether each can run here.",
        footer = "%nExample: algsig backends")
final class BackendsCommand extends Subcommand {
    @Override
    public int run(Console console) throws IOException {
        for (Backend backend : Backend.values()) {
            if (backend != Backend.AUTO) {
                console.out()
                        .line(backend
                                + (backend.isAvailable() ? " available " : " unavailable ")
                                + Console.oneLine(backend.detail()));
            }
        }
        return SUCCESS;
    }
}
