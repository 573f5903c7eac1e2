package dev.algsig.cli.store;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.store.RecordHandler;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "cat",
        description = "Print records' text, one a line.",
        footer = "%nExample: algsig cat logs.store 0 41")
public final class CatCommand extends StoreCommand {
    @Parameters(index = "1..*", paramLabel = "ID", description = "The records to print (default: all).")
    List<Long> ids = new ArrayList<>();

    @Override
    void run(Store store, Console console) throws IOException {
        Output out = console.out();
        try (Snapshot snapshot = store.snapshot()) {
            RecordText text = new RecordText();
            int symbolBits = store.settings().field().bits();
            RecordHandler print = record -> {
                text.of(record::read, record.length(), symbolBits).write(out);
                out.endLine();
                return true;
            };
            if (ids.isEmpty()) {
                snapshot.forEach(print);
            }
            List<StoredRecord> chosen = new ArrayList<>();
            for (long id : ids) {
                chosen.add(snapshot.get(id).orElseThrow(() -> noSuchRecord(id)));
            }
            for (StoredRecord record : chosen) {
                print.onRecord(record);
            }
        }
    }
}
