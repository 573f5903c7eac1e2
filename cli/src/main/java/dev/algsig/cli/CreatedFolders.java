package dev.algsig.cli;

import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Remembers which folders a new store needs made, so that a failed first {@code add} leaves no trace. */
final class CreatedFolders {
    private final Path store;
    private final List<Path> innermostFirst = new ArrayList<>();

    CreatedFolders(Path store) {
        this.store = store;
        for (Path folder = store.toAbsolutePath();
                folder != null && Files.notExists(folder);
                folder = folder.getParent()) {
            innermostFirst.add(folder);
        }
    }

    /** Removes the store, unless another process has begun to use it. A failure to do so is added to the cause. */
    void removeIfUnused(Store opened, Exception cause) {
        try (StoreWriter _ = opened.writer();
                Snapshot snapshot = opened.snapshot()) {
            if (snapshot.size() == 0) {
                Files.delete(store.resolve("manifest"));
                Files.delete(store.resolve("lock"));
                for (Path folder : innermostFirst) {
                    Files.delete(folder);
                }
            }
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }
}
