package dev.algsig.spark.internal.shard;

import dev.algsig.backend.Execution;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.spark.TaskContext;

/**
 * A store that is part of a table, with its {@link ColumnFile} if the table has one. It never changes, and its records have the ids from 0 up.
 *
 * @param rowBytes the size of its rows in Spark
 * @param storedBytes the size of its files
 * @param fingerprint tells this store from any other, and from a later commit of itself
 * @param columnsFingerprint does the same for the column file, or is 0 without one
 * @param times spans the values of the time column
 */
public record Shard(
        String name,
        long records,
        long rowBytes,
        long storedBytes,
        int fingerprint,
        int columnsFingerprint,
        TimeRange times)
        implements Serializable {
    /** Describes a shard that has just been written. */
    public static Shard of(String name, long records, long rowBytes, TimeRange times, Path folder) throws IOException {
        long storedBytes = 0;
        for (Path file : files(folder)) {
            storedBytes += Files.size(file);
        }
        Path columns = folder.resolve(ColumnFile.NAME);
        int columnsFingerprint =
                Files.exists(columns) ? ColumnFile.fingerprint(columns, new ShardFiles.InPlace(folder)) : 0;
        return new Shard(name, records, rowBytes, storedBytes, fingerprint(folder), columnsFingerprint, times);
    }

    public static List<Path> files(Path store) throws IOException {
        try (Stream<Path> files = Files.list(store)) {
            return files.toList();
        }
    }

    /** Returns how a task runs a store: on its executor's best backend, and on the cores that Spark gave it. */
    @SuppressWarnings("deprecation") // Spark 4.2 has nothing else.
    public static Execution execution() {
        TaskContext task = TaskContext.get();
        return Execution.builder()
                .threads(task == null ? 1 : Math.max(1, task.cpus()))
                .build();
    }

    /** Opens this shard from its files, which it takes over. */
    public ShardCache.Opened open(ShardFiles files) throws IOException {
        Snapshot snapshot = null;
        try {
            snapshot = Snapshot.open(files.folder(), execution(), files);
            if (fingerprint(files.folder()) != fingerprint) {
                throw new IOException("the shard " + name
                        + " has changed since Spark wrote it; restore it from a copy, or write the table again");
            }
            return new ShardCache.Opened(snapshot, files);
        } catch (IOException | RuntimeException | Error e) {
            try (Snapshot _ = snapshot) {
                throw e;
            } finally {
                files.discard();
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
