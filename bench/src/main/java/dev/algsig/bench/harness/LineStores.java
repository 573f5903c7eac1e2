package dev.algsig.bench.harness;

import dev.algsig.backend.Backend;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stores that {@code algsig add} makes of a corpus, as users do: a record for each line or sequence. Each is built once in a run. */
public final class LineStores {
    /** A store's folder, and the run of the command that made it, on two threads. */
    public record Added(Path folder, Run run) {}

    private static final Map<String, Added> ADDED = new HashMap<>();

    private LineStores() {}

    /** Returns the store that the command makes with some options. */
    public static Added add(Corpora corpora, String name, List<String> options) throws IOException {
        String key = name + "-lines" + String.join("", options);
        if (!ADDED.containsKey(key)) {
            Path store = WorkFolder.path().resolve(key);
            // An add that failed may have left a store, which must not be measured.
            WorkFolder.delete(Files.createDirectories(store));
            // Neither building the command nor a cold disk is part of the time.
            Run _ = Run.of(Run.ALGSIG, "backends");
            for (Path file : corpora.files(name)) {
                Files.copy(file, OutputStream.nullOutputStream());
            }
            List<String> add = new ArrayList<>(List.of(Run.ALGSIG, "add", "--threads", "2"));
            add.addAll(options);
            add.addAll(List.of(store.toString(), corpora.path(name).toString()));
            ADDED.put(key, new Added(store, Run.of(new ProcessBuilder(add))));
        }
        return ADDED.get(key);
    }

    /** Returns the store of a layout, with that layout's default index. */
    public static Added add(Corpora corpora, String name, Layout layout) throws IOException {
        return add(corpora, name, layout == Layout.PACKED ? List.of("--layout", "packed") : List.of());
    }

    public static Path of(Corpora corpora, String name, Layout layout) throws IOException {
        return add(corpora, name, layout).folder();
    }

    /** Opens a snapshot on one thread. */
    public static Snapshot open(Corpora corpora, String name, Layout layout) throws IOException {
        return Stores.open(of(corpora, name, layout), Backend.AUTO, 1);
    }
}
