package dev.algsig.cli.store;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description = "Verify every checksum, and the index against the data.",
        footer = "%nExample: algsig check logs.store")
public final class CheckCommand extends StoreCommand {
    @Override
    void run(Store store, Console console) throws IOException {
        Output out = console.out();
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.check(console.progress().begin("checking"));
            out.line("ok: " + snapshot.size() + " records");
        }
    }
}
