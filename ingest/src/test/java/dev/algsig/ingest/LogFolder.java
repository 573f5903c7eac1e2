package dev.algsig.ingest;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.algsig.match.Query;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder of logs and a store beside it, for tests of updates. */
abstract class LogFolder {
    static final Query EVERYTHING = Query.allOf(List.of());

    @TempDir
    Path folder;

    Path logs;
    Store store;
    StoreWriter writer;
    final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void open() throws IOException {
        logs = Files.createDirectories(folder.resolve("var/logs"));
        store = Store.create(
                folder.resolve("store"),
                StoreSettings.builder().index(IndexKind.NONE).build());
        writer = store.writer();
    }

    @AfterEach
    void close() throws IOException {
        store.close();
    }

    Input.Builder input(Path root) {
        return Input.builder().path(root).onWarning(warnings::add);
    }

    long update(Input.Builder input) throws IOException {
        long added = input.build().update(writer);
        writer.commit();
        return added;
    }

    long update() throws IOException {
        return update(input(logs));
    }

    Path append(String name, String text) throws IOException {
        Path file = logs.resolve(name).normalize();
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text, CREATE, APPEND);
    }

    /** Writes a compressed copy with the file's modification time, as {@code gzip -k} does. */
    static Path gzip(Path file) throws IOException {
        Path packed = Path.of(file + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(file, out);
        }
        return Files.setLastModifiedTime(packed, Files.getLastModifiedTime(file));
    }

    void compress(String name) throws IOException {
        gzip(logs.resolve(name));
        Files.delete(logs.resolve(name));
    }

    /** Returns the texts of the stored records, sorted. */
    List<String> texts() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.find(EVERYTHING).forEach(record -> texts.add(record.text()));
        }
        return texts.stream().sorted().toList();
    }

    static String lines(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> "line number " + i + "\n")
                .collect(Collectors.joining());
    }
}
