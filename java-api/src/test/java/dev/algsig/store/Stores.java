package dev.algsig.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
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
