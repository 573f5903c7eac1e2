package consumer;

import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds a store, and prints what a lookup and a scan find, and whose kernels scanned. */
public final class Main {
    public static void main(String[] arguments) throws IOException {
        try (Store store = Store.create(Files.createTempDirectory(Path.of("."), "store"))) {
            try (StoreWriter writer = store.writer()) {
                for (int line = 0; line < 2000; line++) {
                    writer.add("app.log:" + line, "connection " + line + " reset by peer");
                }
                writer.commit();
            }
            long id = store.search("connection 1234 reset").getFirst().id();
            try (Snapshot snapshot = store.snapshot()) {
                SearchStats scan = snapshot.search(Query.of("7 res"), match -> true);
                System.out.println("id " + id + ", " + scan.matches() + " matches by " + scan.backend());
            }
        }
    }
}
