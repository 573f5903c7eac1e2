package dev.algsig.bench.harness;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.match.RecordKind;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** Stores with a record for each line and the default index, as users keep logs and source code. Each is built once in a run. */
public final class LineStores {
    private static final Map<Layout, Run> TREE_BUILDS = new EnumMap<>(Layout.class);

    private LineStores() {}

    /** Returns the store's folder. */
    public static Path of(Corpora corpora, String name, Layout layout) throws IOException {
        String key = name + "-lines-" + layout;
        if (!name.equals("source")) {
            return Stores.of(
                    key,
                    StoreSettings.builder().layout(layout).build(),
                    writer -> writer.addAll(
                            name + ":1", withoutEnds(Files.readAllBytes(corpora.file(name))), RecordKind.TEXT));
        }
        Path store = WorkFolder.path().resolve(key);
        if (!TREE_BUILDS.containsKey(layout)) {
            // An add that failed may have left a store, which must not be measured.
            WorkFolder.delete(Files.createDirectories(store));
            // Neither building the command nor a cold disk is part of the time.
            Run _ = Run.of(Run.ALGSIG, "backends");
            for (Path file : corpora.files(name)) {
                Files.copy(file, OutputStream.nullOutputStream());
            }
            List<String> add = new ArrayList<>(List.of(Run.ALGSIG, "add", "--threads", "2"));
            add.addAll(layout == Layout.PACKED ? List.of("--layout", "packed") : List.of());
            add.addAll(List.of(store.toString(), corpora.tree().toString()));
            TREE_BUILDS.put(layout, Run.of(new ProcessBuilder(add)));
        }
        return store;
    }

    /** Returns the run of {@code algsig add}, on two threads, that built the store of source code. */
    public static Run treeBuild(Corpora corpora, Layout layout) throws IOException {
        Path _ = of(corpora, "source", layout);
        return Objects.requireNonNull(TREE_BUILDS.get(layout));
    }

    /** Opens a snapshot on one thread. */
    public static Snapshot open(Corpora corpora, String name, Layout layout) throws IOException {
        return Stores.open(of(corpora, name, layout), Backend.AUTO, 1);
    }

    /** Returns a text's lines without their ends, as the command stores them. It overwrites the text. */
    private static Batch withoutEnds(byte[] text) {
        LongStream.Builder offsets = LongStream.builder().add(0);
        int size = 0;
        for (int i = 0; i < text.length; i++) {
            byte b = text[i];
            if (b != '\n') {
                text[size++] = b;
            }
            if (b == '\n' || i == text.length - 1) {
                offsets.add(size);
            }
        }
        return Batch.of(
                MemorySegment.ofArray(text).asSlice(0, size), offsets.build().toArray());
    }
}
