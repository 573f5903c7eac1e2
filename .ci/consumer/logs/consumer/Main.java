package consumer;

import dev.algsig.ingest.Input;
import dev.algsig.match.Query;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Adds a log to a packed store, and prints the line that a regular expression finds. */
public final class Main {
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("."), "logs");
        Path log = Files.writeString(folder.resolve("app.log"), "started\ntook 15 ms\n");
        StoreSettings packed = StoreSettings.builder().layout(Layout.PACKED).build();
        try (Store store = Store.create(folder.resolve("store"), packed)) {
            try (StoreWriter writer = store.writer()) {
                Input.of(log).addTo(writer);
                writer.commit();
            }
            try (Snapshot snapshot = store.snapshot()) {
                Query slow = Query.builder().regex(true).pattern("[0-9]+ ms").build();
                System.out.println(snapshot.find(slow).results().getFirst().text());
            }
        }
    }
}
