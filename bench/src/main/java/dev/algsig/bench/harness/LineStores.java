package dev.algsig.bench.harness;

import dev.algsig.backend.Backend;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Stores that {@code algsig add} makes of a corpus, as users do: a record for each line or sequence. */
public final class LineStores {
    private static final Set<Path> ADDED = new HashSet<>();

    private LineStores() {}

    /** Makes the store with some options of the command, anew. Returns the milliseconds that this took on two threads. */
    public static double add(Corpora corpora, String name, List<String> options) throws IOException {
        return add(corpora, name, options, 2, "");
    }

    /** Does the same on so many threads, and with options for the JVM. */
    public static double add(Corpora corpora, String name, List<String> options, int threads, String jvmOptions)
            throws IOException {
        Path store = folder(name, options);
        // An add that fails may leave a store, which must not be measured.
        ADDED.remove(store);
        WorkFolder.delete(Files.createDirectories(store));
        // Neither building the command nor a cold disk is part of the time.
        Run _ = Run.of(Run.ALGSIG, "backends");
        for (Path file : corpora.files(name)) {
            Files.copy(file, OutputStream.nullOutputStream());
        }
        List<String> add = new ArrayList<>(List.of(Run.ALGSIG, "add", "--threads", Integer.toString(threads)));
        add.addAll(options);
        add.addAll(List.of(store.toString(), corpora.path(name).toString()));
        ProcessBuilder command = new ProcessBuilder(add);
        command.environment().merge("ALGSIG_JAVA_OPTS", jvmOptions, (own, more) -> own + " " + more);
        double millis = Run.of(command).millis();
        if (jvmOptions.isEmpty()) {
            ADDED.add(store);
        }
        return millis;
    }

    /** Returns the options that choose a layout, with that layout's default index. */
    public static List<String> options(Layout layout) {
        return layout == Layout.PACKED ? List.of("--layout", "packed") : List.of();
    }

    /** Returns the folder of the store, which is made if this run has not made it yet. */
    public static Path of(Corpora corpora, String name, List<String> options) throws IOException {
        Path store = folder(name, options);
        if (!ADDED.contains(store)) {
            var _ = add(corpora, name, options);
        }
        return store;
    }

    public static Path of(Corpora corpora, String name, Layout layout) throws IOException {
        return of(corpora, name, options(layout));
    }

    private static Path folder(String name, List<String> options) throws IOException {
        return WorkFolder.path().resolve(name + "-lines" + String.join("", options));
    }

    /** Opens a snapshot on one thread. */
    public static Snapshot open(Corpora corpora, String name, Layout layout) throws IOException {
        return Stores.open(of(corpora, name, layout), Backend.AUTO, 1);
    }
}
