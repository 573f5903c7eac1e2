package dev.algsig.cli.store;

import dev.algsig.cli.output.Console;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "compact",
        description =
                "Merge a store's segments, and drop deleted records from the disk. Options convert the store; ids are kept.",
        footer = "%nExample: algsig compact --layout packed logs.store")
public final class CompactCommand extends StoreCommand {
    @Mixin
    StoreOptions options = new StoreOptions();

    @Override
    void run(Store store, Console console) throws IOException {
        try (SignalGuard guard = new SignalGuard(/* polled= */ false);
                StoreWriter writer = guard.writer(store)) {
            writer.compact(
                    options.settings(writer.settings(), writer.settings().field()),
                    console.progress().begin("compacting"));
        }
    }
}
