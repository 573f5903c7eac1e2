package dev.algsig.cli.store;

import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A subcommand whose first argument is an existing store. */
abstract class StoreCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
    @SuppressWarnings("NullAway.Init")
    Path folder;

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    abstract void run(Store store, Console console) throws IOException;

    @Override
    public final int run(Console console) throws IOException {
        try (Store store = Store.open(folder, compute.execution())) {
            console.progress().begin("working");
            run(store, console);
        }
        return SUCCESS;
    }

    final IllegalArgumentException noSuchRecord(long id) {
        return new IllegalArgumentException(
                folder + ": there is no record " + id + "; 'algsig search --json' shows ids");
    }
}
