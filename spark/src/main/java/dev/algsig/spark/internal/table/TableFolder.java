package dev.algsig.spark.internal.table;

import dev.algsig.spark.internal.shard.LocalShards;
import dev.algsig.spark.internal.shard.RemoteShards;
import dev.algsig.spark.internal.shard.ShardFolder;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** A table's folder, as the driver sees it. */
public record TableFolder(FileSystem fileSystem, Path path, Configuration configuration) {
    private static final String VERSIONS = "versions";
    private static final String SHARDS = "shards";

    public static TableFolder at(Path path, Configuration configuration) throws IOException {
        FileSystem fileSystem = path.getFileSystem(configuration);
        Path qualified = fileSystem.makeQualified(path);
        // Every file has checksums of its own, so Hadoop's .crc files are neither written nor trusted.
        if (isLocal(qualified) && fileSystem instanceof ChecksumFileSystem checked) {
            fileSystem = checked.getRawFileSystem();
        }
        return new TableFolder(fileSystem, qualified, configuration);
    }

    static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    static File localFile(Path path) {
        return new File(path.toUri().getPath());
    }

    /** Lists a folder, which is empty if it is missing. */
    static List<FileStatus> list(FileSystem fileSystem, Path folder) throws IOException {
        try {
            return List.of(fileSystem.listStatus(folder));
        } catch (FileNotFoundException _) {
            return List.of();
        }
    }

    public VersionLog versions() {
        return new VersionLog(fileSystem, new Path(path, VERSIONS));
    }

    /** Returns the way for tasks to reach the shards. */
    public ShardFolder shards(SparkSession session) {
        Path shards = new Path(path, SHARDS);
        return isLocal(path)
                ? new LocalShards(localFile(shards))
                : new RemoteShards(shards, SerializableConfiguration.broadcast(session.sparkContext(), configuration));
    }

    /** Lists the shards, committed or not. */
    Set<String> shardNames() throws IOException {
        return list(fileSystem, new Path(path, SHARDS)).stream()
                .map(entry -> entry.getPath().getName())
                .collect(Collectors.toSet());
    }

    void deleteShard(String name) throws IOException {
        fileSystem.delete(new Path(new Path(path, SHARDS), name), true);
    }

    /** Tells whether a write has been committed here. The path may be anything, even a file. */
    public boolean holdsTable() throws IOException {
        return fileSystem.exists(path)
                && fileSystem.getFileStatus(path).isDirectory()
                && versions().exists();
    }

    /** Tells whether there is a table here, or anything else. What a failed first write has left does not count. */
    public boolean isTaken() throws IOException {
        return versions().exists() || holdsOtherFiles();
    }

    /** Refuses a folder that holds no table and is not empty. */
    public void requireWritable() throws IOException {
        if (!versions().exists() && holdsOtherFiles()) {
            throw new IOException(path + ": it is no algsig table and is not empty; name a new or an empty folder");
        }
    }

    public boolean holdsOtherFiles() throws IOException {
        return holdsOtherThan(path, Set.of(VERSIONS, SHARDS)::contains)
                || holdsOtherThan(new Path(path, VERSIONS), VersionLog::isManifestOrDraft)
                || holdsOtherThan(
                        new Path(path, SHARDS), name -> WriteId.ofShard(name).isPresent());
    }

    /** Hidden files do not count. A file in the folder's place does, since Hadoop lists it as its own content. */
    private boolean holdsOtherThan(Path folder, Predicate<String> ours) throws IOException {
        return list(fileSystem, folder).stream().anyMatch(entry -> {
            String name = entry.getPath().getName();
            return entry.getPath().equals(folder) || !(ours.test(name) || name.startsWith("."));
        });
    }

    public void requireTable() throws IOException {
        if (!versions().exists()) {
            throw new FileNotFoundException(path + ": not an algsig table: "
                    + (fileSystem.exists(path) ? "no write has been committed there" : "it does not exist"));
        }
    }
}
