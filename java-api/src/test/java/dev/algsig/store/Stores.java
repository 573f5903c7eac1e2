package dev.algsig.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.backend.Execution;
import dev.algsig.io.Disk;
import dev.algsig.store.commit.StoreWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small stores for tests, and what they hold. */
final class Stores {
    private Stores() {}

    static Store create(Path folder, String... records) throws IOException {
        return create(folder, StoreSettings.defaults(), records);
    }

    static Store create(Path folder, StoreSettings settings, String... records) throws IOException {
        Store store = Store.create(folder, settings);
        add(store, records);
        return store;
    }

    /** Opens a store whose files are changed through a disk of the test's. */
    static Store open(Path folder, Disk disk) throws IOException {
        return new Store(Store.directoryAt(folder, disk), Execution.defaults(), StoreWorkspace.SEGMENT_SYMBOLS);
    }

    static void backUp(Store store, Path target) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.copyTo(target);
        }
    }

    /** Checks a store or a backup, and returns its records. */
    static Map<Long, String> checked(Path folder) throws IOException {
        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            return contents(snapshot);
        }
    }

    static void add(Store store, String... records) throws IOException {
        try (StoreWriter writer = store.writer()) {
            for (String record : records) {
                writer.add("name", record);
            }
            writer.commit();
        }
    }

    static Map<Long, String> contents(Store store) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return contents(snapshot);
        }
    }

    static Map<Long, String> contents(Snapshot snapshot) throws IOException {
        Map<Long, String> contents = new TreeMap<>();
        snapshot.forEach(record -> contents.put(record.id(), record.text()) == null);
        return contents;
    }

    static Map<Long, String> attachments(Store store) throws IOException {
        Map<Long, String> attachments = new TreeMap<>();
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.forEach(record -> attachments.put(record.id(), new String(record.attachment(), UTF_8)) == null);
        }
        return attachments;
    }

    /** Makes a store in which each record has itself in upper case as its attachment. */
    static Store createAttached(Path folder, StoreSettings settings, String... records) throws IOException {
        Store store = Store.create(folder, settings);
        try (StoreWriter writer = store.writer()) {
            for (String record : records) {
                writer.add(
                        "name",
                        Content.of(record)
                                .attach(record.toUpperCase(Locale.ROOT).getBytes(UTF_8)));
            }
            writer.commit();
        }
        return store;
    }

    /** Lists a folder, without the reserve that a store has only if its disk runs low. */
    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.endsWith("reserve")).sorted().toList();
        }
    }

    /** Counts this process's mappings of a folder's files, on Linux. */
    static long mappings(Path folder) throws IOException {
        String name = folder.toRealPath().toString();
        return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains(name))
                .count();
    }

    static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path file : files(from)) {
            Files.copy(file, to.resolve(file.getFileName()));
        }
    }

    /** Returns lines that compress and repeat as a log's do. Each has a word of its own. */
    static List<String> log(int lines) {
        return IntStream.range(0, lines)
                .mapToObj(i -> "2026-01-01 12:" + i / 1000 + " INFO worker-" + i % 7 + " " + words(i % 300, 8)
                        + " request <" + words(-i, 1) + "> served")
                .toList();
    }

    static String words(long seed, int count) {
        return new SplittableRandom(seed)
                .longs(count, 0, 1L << 30)
                .mapToObj(n -> Long.toString(n, 36))
                .collect(Collectors.joining(" "));
    }
}
