package dev.algsig.cli.store;

import dev.algsig.cli.output.Console;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description =
                "Make a consistent copy of a store, even while it is written. Run again, it copies only what is new.",
        footer = "%nExample: algsig backup logs.store /mnt/backup/logs.store")
public final class BackupCommand extends StoreCommand {
    @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder, or an earlier backup.")
    @SuppressWarnings("NullAway.Init")
    Path target;

    @Override
    void run(Store store, Console console) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.copyTo(target, console.progress().begin("copying"));
        }
    }
}
