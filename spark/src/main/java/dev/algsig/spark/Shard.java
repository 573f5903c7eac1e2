package dev.algsig.spark;

import dev.algsig.backend.Execution;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.spark.TaskContext;

/**
 * A store that is part of a table. It never changes, and its records have the ids from 0 up.
 *
 * @param rowBytes the size of its rows in Spark
 * @param storedBytes the size of its files
 * @param fingerprint tells this store from any other, and from a later commit of itself
 */
record Shard(String name, long records, long rowBytes, long storedBytes, int fingerprint) implements Serializable {
    /** Describes a store that has just been written. */
    static Shard of(String name, long records, long rowBytes, Path store) throws IOException {
        long storedBytes = 0;
        for (Path file : files(store)) {
            storedBytes += Files.size(file);
        }
        return new Shard(name, records, rowBytes, storedBytes, fingerprint(store));
    }

    static List<Path> files(Path store) throws IOException {
        try (Stream<Path> files = Files.list(store)) {
            return files.toList();
        }
    }

    /** Returns how a task runs a store: on its executor's best backend, and on the cores that Spark gave it. */
    static Execution execution() {
        TaskContext task = TaskContext.get();
        return Execution.builder()
                .threads(task == null ? 1 : Math.max(1, task.cpuAmount().intValue()))
                .build();
    }

    /** Opens this shard, or a copy of it. */
    Snapshot open(Path folder) throws IOException {
        try (Store store = Store.open(folder, execution())) {
            Snapshot snapshot = store.snapshot();
            try {
                if (fingerprint(folder) != fingerprint) {
                    throw new IOException("the shard " + name
                            + " has changed since Spark wrote it; restore it from a copy, or write the table again");
                }
                return snapshot;
            } catch (IOException | RuntimeException e) {
                snapshot.close();
                throw e;
            }
        }
    }

    /** A store's manifest holds the checksums of its other files. It holds its own CRC-32C too, which would cancel. */
    private static int fingerprint(Path store) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(store.resolve("manifest")));
        return (int) crc.getValue();
    }
}
