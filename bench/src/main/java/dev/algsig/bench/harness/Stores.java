package dev.algsig.bench.harness;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.store.Content;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToLongFunction;

/** Stores that are built once in a run, and shared by its targets. */
public final class Stores {
    private Stores() {}

    /** Adds a store's records. */
    public interface Filler {
        void fill(StoreWriter writer) throws IOException;
    }

    /** Returns the folder of a store that holds a corpus as one record. */
    public static Path of(Corpora corpora, String name, StoreSettings settings) throws IOException {
        String key = name + "-" + settings.index() + "-" + settings.minPattern().orElse(0);
        return of(key, settings, writer -> writer.add(name, Content.of(corpora.text(name))));
    }

    /** Returns the folder of a store, which is built if this run has none under that key yet. */
    public static Path of(String key, StoreSettings settings, Filler filler) throws IOException {
        Path path = WorkFolder.path().resolve(key);
        if (!Store.exists(path)) {
            try (Store store = Store.create(path, settings);
                    StoreWriter writer = store.writer()) {
                filler.fill(writer);
                writer.commit();
            }
        }
        return path;
    }

    /** Opens a snapshot on a backend and so many threads. */
    public static Snapshot open(Path store, Backend backend, int threads) throws IOException {
        try (Store opened = Store.open(
                store, Execution.builder().backend(backend).threads(threads).build())) {
            return opened.snapshot();
        }
    }

    /** Returns the sum of a size over a snapshot's segments. */
    public static double total(Snapshot snapshot, ToLongFunction<SegmentInfo> size) throws IOException {
        return (double) snapshot.segments().stream().mapToLong(size).sum();
    }
}
