package dev.algsig.cli.store;

import dev.algsig.cli.output.Output;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Remove records, in one commit. Their bytes stay on disk until 'compact' or a merge.",
        footer = "%nExample: algsig delete logs.store 7 8")
public final class DeleteCommand extends StoreCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "ID", description = "The records to remove.")
    Set<Long> ids = new LinkedHashSet<>();

    @Override
    void run(Store store, Output out) throws IOException {
        try (StoreWriter writer = store.writer()) {
            for (long id : ids) {
                if (!writer.delete(id)) {
                    throw noSuchRecord(id);
                }
            }
            writer.commit();
        }
    }
}
