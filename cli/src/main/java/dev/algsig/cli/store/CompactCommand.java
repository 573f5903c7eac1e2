package dev.algsig.cli.store;

import dev.algsig.cli.output.Output;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "compact",
        description = "Merge a store's segments, and drop deleted records from the disk.",
        footer = "%nExample: algsig compact logs.store")
public final class CompactCommand extends StoreCommand {
    @Override
    void run(Store store, Output out) throws IOException {
        try (StoreWriter writer = store.writer()) {
            writer.compact();
        }
    }
}
